apiVersion: v1
kind: ServiceAccount
metadata:
  name: windsweep-silo
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: windsweep-client
automountServiceAccountToken: false
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: windsweep-silo
rules:
  # Orleans's guide also grants patch and delete. Pods that come with their labels need no patch, and none is deleted.
  - apiGroups: [""]
    resources: [pods]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: windsweep-silo
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: windsweep-silo
subjects:
  - kind: ServiceAccount
    name: windsweep-silo
