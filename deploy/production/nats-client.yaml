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
            - { name: NATS_CREDS_FILE, value: /etc/assent/nats/assent.creds }
            - { name: NATS_TLS_CA_FILE, value: /etc/assent/nats/ca.crt }
          volumeMounts:
            - { name: nats, mountPath: /etc/assent/nats, readOnly: true }
      volumes:
        - name: nats
          secret: { secretName: assent-nats, defaultMode: 288 } # 0440
