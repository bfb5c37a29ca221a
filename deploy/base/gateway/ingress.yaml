apiVersion: v1
kind: Service
metadata:
  name: assent
spec:
  ports:
    - { name: http, port: 80, targetPort: http }
---
# If your controller limits bodies, allow 200 MB for imports.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: assent
spec:
  rules:
    - host: assent.localhost
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: assent, port: { name: http } }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: assent
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: gateway }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { assent/ingress: allowed }
      ports: [{ port: 3000 }]
