# PostgreSQL, Redis, KEDA, the namespace and the Secret "ductsweep" must be there: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ductsweep
resources: [migrate.yaml, api.yaml, worker.yaml, autoscaling.yaml]
images:
  - name: ductsweep
    newName: registry.example.com/ductsweep
    newTag: 0.1.0
