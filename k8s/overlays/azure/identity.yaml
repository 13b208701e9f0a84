# Patches the client's account too: the kustomization's target overrides this name.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: windsweep-silo
  annotations:
    azure.workload.identity/client-id: your-client-id
