apiVersion: apps/v1
kind: Deployment
metadata:
  name: assent
spec:
  template:
    spec:
      containers:
        - name: assent
          args: [serve, gateway]
          env:
            - name: ASSENT_SIGNING_KEYS
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: ASSENT_SIGNING_KEYS }
            - { name: ASSENT_HOST, value: 0.0.0.0 }
            - { name: ASSENT_PORT, value: '3000' }
          ports:
            - { name: http, containerPort: 3000 }
          lifecycle:
            # The ingress controller learns a moment late that a pod is going, and sends it requests until then.
            preStop:
              exec: { command: [sleep, '10'] }
