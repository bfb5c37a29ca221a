# Assent with its own PostgreSQL and NATS, one replica of each. For trying it out: nothing here is redundant.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: assent

resources:
  - ../base
  - postgres.yaml
  - nats.yaml

images:
  - { name: assent, newTag: 1.0.0 }

configMapGenerator:
  - name: assent-nats
    files: [nats.conf]
  - name: assent-settings
    behavior: merge
    literals:
      - ASSENT_STREAM_MAX_BYTES=1500000000

patches:
  - path: nats-client.yaml
    target: { kind: Deployment }
  - path: postgres-client.yaml
    target: { kind: Deployment|Job, labelSelector: assent/database=client }
  - target: { kind: HorizontalPodAutoscaler }
    patch: |
      - { op: replace, path: /spec/minReplicas, value: 1 }
  # Small enough for a laptop's cluster.
  - target: { kind: Deployment }
    patch: |
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 50m }
