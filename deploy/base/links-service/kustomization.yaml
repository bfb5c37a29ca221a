apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../service

nameSuffix: -links-service

labels:
  - pairs: { app.kubernetes.io/component: links-service }
    includeSelectors: true

patches:
  - path: container.yaml
