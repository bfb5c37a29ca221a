# The pattern of a service. Each of the six gives it a name, a command and its own secrets.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - deployment.yaml
  - scaling.yaml
