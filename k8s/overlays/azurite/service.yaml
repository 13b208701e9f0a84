apiVersion: v1
kind: Service
metadata:
  name: windsweep-azurite
spec:
  selector:
    app.kubernetes.io/name: windsweep-azurite
  ports:
    - {name: blob, port: 10000, targetPort: blob}
    - {name: table, port: 10002, targetPort: table}
