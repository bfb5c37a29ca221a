apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../service

nameSuffix: -dcs-codec-service

labels:
  - pairs: { app.kubernetes.io/component: dcs-codec-service }
    includeSelectors: true

patches:
  - path: container.yaml
