apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../service

nameSuffix: -sync-service

labels:
  - pairs: { app.kubernetes.io/component: sync-service }
    includeSelectors: true

patches:
  - path: container.yaml
