apiVersion: apps/v1
kind: Deployment
metadata:
  name: assent
spec:
  # The autoscaler owns the number of replicas.
  strategy:
    # A new version that does not become ready, say before its migration has run, takes no old pod away.
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    spec:
      # A service gives itself 75 seconds to finish its work.
      terminationGracePeriodSeconds: 90
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: assent }
      containers:
        - name: assent
          image: assent
          imagePullPolicy: IfNotPresent
          ports:
            - { name: operations, containerPort: 9464 }
          startupProbe:
            httpGet: { path: /health/live, port: operations }
            periodSeconds: 2
            failureThreshold: 30
          # It does not follow PostgreSQL or NATS: a restart would not bring them back.
          livenessProbe:
            httpGet: { path: /health/live, port: operations }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: operations }
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            # The limit is twice the heap in NODE_OPTIONS. Change them together.
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 512Mi }
