apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../service

nameSuffix: -consents-service

labels:
  - pairs: { app.kubernetes.io/component: consents-service, assent/database: client }
    includeSelectors: true

patches:
  - path: container.yaml
