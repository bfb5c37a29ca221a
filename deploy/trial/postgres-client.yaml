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
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: POSTGRES_PASSWORD }
            - name: DATABASE_URL
              value: postgres://assent:$(POSTGRES_PASSWORD)@assent-postgres:5432/assent
