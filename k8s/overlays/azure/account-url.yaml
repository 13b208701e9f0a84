# Patches the Job too: the kustomization's target overrides this kind and name.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: windsweep-silo
spec:
  template:
    metadata:
      labels:
        azure.workload.identity/use: "true"
    spec:
      containers:
        - name: windsweep
          env:
            - name: WINDSWEEP_CLUSTER
              value: https://your-account.blob.core.windows.net
              valueFrom: null
            # Otherwise a pod that lacks its identity would go on to try the node's.
            - {name: AZURE_TOKEN_CREDENTIALS, value: WorkloadIdentityCredential}
