apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: ductsweep-api
spec:
  secretTargetRef:
    - { parameter: token, name: ductsweep, key: AUTOSCALER_API_KEY }
---
# The queue holds only a window of each sweep, so its length says nothing of the work that waits.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: ductsweep-worker
spec:
  scaleTargetRef: { name: ductsweep-worker }
  pollingInterval: 5
  minReplicaCount: 0
  # Keep within the database's max_connections: see docs/operations.md.
  maxReplicaCount: 12
  triggers:
    - type: metrics-api
      metadata:
        url: http://ductsweep-api.ductsweep.svc/api/v1/backlog
        valueLocation: core_seconds
        # One pod of four threads for each minute that it would need.
        targetValue: '240'
        authMode: bearer
      authenticationRef: { name: ductsweep-api }
