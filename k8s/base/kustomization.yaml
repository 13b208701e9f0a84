# Needs the secrets windsweep-storage, windsweep-token and windsweep-tls; docs/kubernetes.md makes them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - accounts.yaml
  - silos.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
  - service.yaml
  - network-policy.yaml
  - submit-job.yaml
configMapGenerator:
  - name: windsweep-sweep
    # List the sweep's instance files here too.
    files:
      - sweep.yaml
    options:
      disableNameSuffixHash: true
