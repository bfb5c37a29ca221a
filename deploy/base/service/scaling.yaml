apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: assent
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: assent }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        # Node runs on one core, so a replica is added well before that one is full.
        target: { type: AverageValue, averageValue: 600m }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: assent
spec:
  maxUnavailable: 1
  # While PostgreSQL or NATS is down no pod is ready, which must not keep a node from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app.kubernetes.io/name: assent }
