# Egress stays open: the addresses of storage, the API server and a metrics collector differ from cluster to cluster.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windsweep-silo
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windsweep
      app.kubernetes.io/component: silo
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: silo
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: windsweep
              app.kubernetes.io/component: silo
    - ports:
        - port: gateway
        - port: http
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: windsweep
    # For Prometheus, or an ingress controller.
    - ports:
        - port: http
      from:
        - namespaceSelector:
            matchLabels:
              windsweep/http-access: "true"
