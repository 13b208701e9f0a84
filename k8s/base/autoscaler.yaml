apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: windsweep-silo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: windsweep-silo}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    # A silo has a solver thread for each core that it requests, so it stays near 100 % for as long as runs wait.
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Percent, value: 50, periodSeconds: 60}
