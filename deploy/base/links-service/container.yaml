apiVersion: apps/v1
kind: Deployment
metadata:
  name: assent
spec:
  template:
    spec:
      containers:
        - name: assent
          args: [serve, links-service]
          env:
            - name: ASSENT_SIGNING_KEYS
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: ASSENT_SIGNING_KEYS }
