apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: windsweep-azurite
  labels:
    app.kubernetes.io/name: windsweep-azurite
spec:
  serviceName: windsweep-azurite
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: windsweep-azurite
  template:
    metadata:
      labels:
        app.kubernetes.io/name: windsweep-azurite
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: azurite
          image: mcr.microsoft.com/azure-storage/azurite:3.37.0
          command: [azurite]
          args:
            - --location=/data
            - --blobHost=0.0.0.0
            - --blobPort=10000
            - --tableHost=0.0.0.0
            - --tablePort=10002
            # Nothing uses queues, but they cannot be turned off.
            - --queueHost=127.0.0.1
            - --queuePort=10001
            # Otherwise a host name with dots is read as the account's name.
            - --disableProductStyleUrl
            - --skipApiVersionCheck
            - --disableTelemetry
            - --silent
          env:
            - name: ACCOUNT_KEY
              valueFrom:
                secretKeyRef: {name: windsweep-azurite, key: key}
            # This turns off the default account, whose key is public.
            - name: AZURITE_ACCOUNTS
              value: windsweep:$(ACCOUNT_KEY)
          ports:
            - {name: blob, containerPort: 10000}
            - {name: table, containerPort: 10002}
          # Tables start last. There is no liveness probe, because a killed Azurite loses its latest writes.
          readinessProbe:
            tcpSocket: {port: table}
            periodSeconds: 3
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
