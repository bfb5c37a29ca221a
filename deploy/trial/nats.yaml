apiVersion: v1
kind: Service
metadata:
  name: assent-nats
spec:
  selector: { app.kubernetes.io/name: nats }
  ports:
    - { name: nats, port: 4222 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: assent-nats
spec:
  serviceName: assent-nats
  selector:
    matchLabels: { app.kubernetes.io/name: nats }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 2Gi }
  template:
    metadata:
      labels: { app.kubernetes.io/name: nats }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      volumes:
        - { name: config, configMap: { name: assent-nats } }
      containers:
        - name: nats
          image: nats:2.14-alpine
          args: [--config=/etc/assent/nats.conf, --addr=0.0.0.0, --port=4222, --http_port=8222, --store_dir=/data]
          env:
            - name: NATS_PASSWORD
              valueFrom:
                secretKeyRef: { name: assent-secrets, key: NATS_PASSWORD }
            - { name: QUOTED_NATS_PASSWORD, value: '"$(NATS_PASSWORD)"' }
            # Within the volume above, and over ASSENT_STREAM_MAX_BYTES in kustomization.yaml.
            - { name: NATS_MAX_FILE_STORE, value: 1800MB }
          ports:
            - { name: nats, containerPort: 4222 }
            - { name: monitor, containerPort: 8222 }
          readinessProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 5
          resources:
            requests: { cpu: 50m, memory: 128Mi }
            limits: { memory: 512Mi }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: config, mountPath: /etc/assent, readOnly: true }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: assent-nats
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: nats }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: assent }
      ports: [{ port: 4222 }]
