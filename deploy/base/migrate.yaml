apiVersion: batch/v1
kind: Job
metadata:
  name: assent-migrate
  labels: { app.kubernetes.io/component: migrate, assent/database: client }
spec:
  backoffLimit: 4
  # A Job cannot be changed, so it must be gone before the next version is applied.
  ttlSecondsAfterFinished: 600
  template:
    metadata:
      labels: { app.kubernetes.io/component: migrate, assent/database: client }
    spec:
      restartPolicy: Never
      containers:
        - name: assent
          image: assent
          imagePullPolicy: IfNotPresent
          args: [migrate]
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { memory: 512Mi }
