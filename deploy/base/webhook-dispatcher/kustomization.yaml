apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../service
  - network-policy.yaml

nameSuffix: -webhook-dispatcher

labels:
  - pairs: { app.kubernetes.io/component: webhook-dispatcher, assent/database: client }
    includeSelectors: true

patches:
  - path: container.yaml
