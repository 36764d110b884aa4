apiVersion: apps/v1
kind: Deployment
metadata:
  name: ductsweep-api
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: ductsweep, app.kubernetes.io/component: api }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ductsweep, app.kubernetes.io/component: api }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: ductsweep
          args: [api]
          env:
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: ductsweep, key: DATABASE_URL } }
            - name: REDIS_URL
              valueFrom: { secretKeyRef: { name: ductsweep, key: REDIS_URL } }
            - name: DUCTSWEEP_API_KEYS
              valueFrom: { secretKeyRef: { name: ductsweep, key: DUCTSWEEP_API_KEYS } }
          ports: [{ name: http, containerPort: 3000 }]
          startupProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /ready, port: http }
            timeoutSeconds: 3
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            # Importing the largest IFC models takes most of this.
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata:
  name: ductsweep-api
spec:
  selector: { app.kubernetes.io/name: ductsweep, app.kubernetes.io/component: api }
  ports: [{ name: http, port: 80, targetPort: http }]
