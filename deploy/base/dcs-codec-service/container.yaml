apiVersion: apps/v1
kind: Deployment
metadata:
  name: assent
spec:
  template:
    spec:
      containers:
        - name: assent
          args: [serve, dcs-codec-service]
