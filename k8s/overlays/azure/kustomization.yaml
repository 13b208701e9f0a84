# An Azure Storage account, reached with workload identity. Fill in the registry here, and the two patches.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
images:
  - name: windsweep
    newName: your-registry.azurecr.io/windsweep
patches:
  - path: account-url.yaml
    target: {labelSelector: app.kubernetes.io/name=windsweep}
  - path: identity.yaml
    target: {kind: ServiceAccount}
