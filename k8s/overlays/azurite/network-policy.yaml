apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windsweep-azurite
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windsweep-azurite
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: blob
        - port: table
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: windsweep
