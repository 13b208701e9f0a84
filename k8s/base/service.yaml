# The dashboard and the HTTP API. Orleans needs no Service: silos and clients find pods in the membership table.
apiVersion: v1
kind: Service
metadata:
  name: windsweep
spec:
  selector:
    app.kubernetes.io/name: windsweep
    app.kubernetes.io/component: silo
  ports:
    - {name: http, port: 8080, targetPort: http}
