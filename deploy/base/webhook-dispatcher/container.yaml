apiVersion: apps/v1
kind: Deployment
metadata:
  name: assent
spec:
  template:
    spec:
      containers:
        - name: assent
          args: [serve, webhook-dispatcher]
          env:
            - name: ASSENT_ENCRYPTION_KEYS
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: ASSENT_ENCRYPTION_KEYS }
            - name: ASSENT_SMTP_URL
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: ASSENT_SMTP_URL, optional: true }
