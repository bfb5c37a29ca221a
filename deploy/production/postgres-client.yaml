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
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: DATABASE_URL }
          volumeMounts:
            - { name: postgres, mountPath: /etc/assent/postgres, readOnly: true }
      volumes:
        # For a server with a private authority, whose certificate DATABASE_URL names with sslrootcert.
        - name: postgres
          secret: { secretName: assent-postgres, optional: true }
