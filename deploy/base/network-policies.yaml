# Nothing goes in or out but what a policy lists. Services reach each other only through NATS.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: assent
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: assent }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { assent/metrics: allowed }
      ports: [{ port: 9464 }]
  # By port alone, since only you know where your resolver and your NATS are. Add `to` to narrow it.
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    - ports: [{ port: 4222 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: assent-database-clients
spec:
  podSelector:
    matchLabels: { assent/database: client }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 5432 }]
