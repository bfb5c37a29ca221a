# Assent on a PostgreSQL and a NATS cluster of your own. Replace every value that names example.com.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: assent

resources:
  - ../base

images:
  - { name: assent, newName: images.example.com/assent, newTag: 1.0.0 }

configMapGenerator:
  - name: assent-settings
    behavior: merge
    literals:
      - ASSENT_PUBLIC_URL=https://consent.example.com
      - ASSENT_ALLOWED_REDIRECT_HOSTS=example.com,*.example.com
      # Narrow this to the addresses of your ingress controller.
      - ASSENT_TRUSTED_PROXIES=10.0.0.0/8
      - ASSENT_STREAM_REPLICAS=3
      - NATS_URL=tls://nats-0.example.com:4222,tls://nats-1.example.com:4222,tls://nats-2.example.com:4222

patches:
  - path: nats-client.yaml
    target: { kind: Deployment }
  - path: postgres-client.yaml
    target: { kind: Deployment|Job, labelSelector: assent/database=client }
  - target: { kind: Ingress }
    patch: |
      - { op: replace, path: /spec/rules/0/host, value: consent.example.com }
      - { op: add, path: /spec/tls, value: [{ hosts: [consent.example.com], secretName: assent-tls }] }
