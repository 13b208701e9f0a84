# The base has a folder of its own because kustomize lets no overlay build on a folder that holds it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - base
