# Storage inside the cluster, for trials. Needs the secret windsweep-azurite in place of windsweep-storage.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
  - azurite.yaml
  - service.yaml
  - network-policy.yaml
patches:
  - path: connection.yaml
    target: {labelSelector: app.kubernetes.io/name=windsweep}
