# Patches the Job too: the kustomization's target overrides this kind and name.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: windsweep-silo
spec:
  template:
    spec:
      containers:
        - name: windsweep
          env:
            - name: ACCOUNT_KEY
              valueFrom:
                secretKeyRef: {name: windsweep-azurite, key: key}
            - name: WINDSWEEP_CLUSTER
              value: "DefaultEndpointsProtocol=http;AccountName=windsweep;AccountKey=$(ACCOUNT_KEY);\
                BlobEndpoint=http://windsweep-azurite:10000/windsweep;TableEndpoint=http://windsweep-azurite:10002/windsweep"
              valueFrom: null
