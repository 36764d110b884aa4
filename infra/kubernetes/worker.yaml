apiVersion: apps/v1
kind: Deployment
metadata:
  name: ductsweep-worker
spec:
  # No replicas here: autoscaling.yaml sets them.
  selector:
    matchLabels: { app.kubernetes.io/name: ductsweep, app.kubernetes.io/component: worker }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ductsweep, app.kubernetes.io/component: worker }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: ductsweep
          args: [worker]
          env:
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: ductsweep, key: DATABASE_URL } }
            - name: REDIS_URL
              valueFrom: { secretKeyRef: { name: ductsweep, key: REDIS_URL } }
            - name: DUCTSWEEP_API_KEYS
              valueFrom: { secretKeyRef: { name: ductsweep, key: DUCTSWEEP_API_KEYS } }
            # As many as the cores requested. The default would be one for each core of the node.
            - name: DUCTSWEEP_WORKERS
              value: '4'
            - name: DUCTSWEEP_WORKER_PORT
              value: '9464'
          ports: [{ name: http, containerPort: 9464 }]
          startupProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health, port: http }
            timeoutSeconds: 5
          resources:
            requests: { cpu: '4', memory: 1Gi }
            limits: { memory: 3Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
