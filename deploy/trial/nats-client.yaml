apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: assent
          env:
            - name: NATS_PASSWORD
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: NATS_PASSWORD }
            - name: NATS_URL
              value: nats://assent:$(NATS_PASSWORD)@assent-nats:4222
