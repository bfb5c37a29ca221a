# Not complete by itself: an overlay adds NATS_URL, and DATABASE_URL to the pods labelled assent/database.
# The namespace is left out on purpose: `kubectl delete -k` would take the Secret, and so the keys, with it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - gateway
  - consents-service
  - webhook-dispatcher
  - links-service
  - sync-service
  - dcs-codec-service
  - migrate.yaml
  - network-policies.yaml

labels:
  - pairs: { app.kubernetes.io/name: assent }
    includeSelectors: true

# The name gains a hash of the content, so that a changed setting restarts the pods.
configMapGenerator:
  - name: assent-settings
    literals:
      # Half of each pod's memory limit. The rest is for Node itself, and for bytes on their way in and out.
      - NODE_OPTIONS=--max-old-space-size=256
      - ASSENT_MIGRATE_ON_START=false
      - ASSENT_OPS_HOST=0.0.0.0
      - ASSENT_OPS_PORT=9464
      - ASSENT_CONNECT_TIMEOUT_SECONDS=120
      - ASSENT_ALLOWED_REDIRECT_HOSTS=example.com

patches:
  - path: restricted-pod.yaml
    target: { kind: Deployment|Job }
