apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: windsweep-silo
spec:
  maxUnavailable: 1
  # A silo that cannot start must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: windsweep
      app.kubernetes.io/component: silo
