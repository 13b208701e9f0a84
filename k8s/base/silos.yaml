apiVersion: apps/v1
kind: Deployment
metadata:
  name: windsweep-silo
  labels:
    app.kubernetes.io/name: windsweep
    app.kubernetes.io/component: silo
spec:
  # No replicas: the autoscaler owns the count, and each apply would reset it.
  selector:
    matchLabels:
      app.kubernetes.io/name: windsweep
      app.kubernetes.io/component: silo
  minReadySeconds: 10
  strategy:
    # A release that the cluster refuses then takes no working silo away.
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: windsweep
        app.kubernetes.io/component: silo
        orleans/serviceId: windsweep
        orleans/clusterId: windsweep
    spec:
      serviceAccountName: windsweep-silo
      # A silo takes up to 45 s to hand its work back and leave.
      terminationGracePeriodSeconds: 60
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: windsweep
              app.kubernetes.io/component: silo
      containers:
        - name: windsweep
          image: windsweep:0.1.0
          command: [windsweep-silo]
          args:
            - --kubernetes
            - --listen=$(POD_IP)
            - --silo-port=11111
            - --gateway-port=30000
            # kubectl port-forward arrives on the pod's loopback, and probes on its address.
            - --http-listen=0.0.0.0
            - --http-port=8080
            - --threads=$(REQUESTED_CORES)
            - --log-format=json
          # Settings that the client shares are variables, so that it works under kubectl exec.
          env:
            - name: WINDSWEEP_CLUSTER
              valueFrom:
                secretKeyRef: {name: windsweep-storage, key: connection}
            - name: WINDSWEEP_CLUSTER_ID
              valueFrom:
                fieldRef: {fieldPath: "metadata.labels['orleans/clusterId']"}
            - {name: WINDSWEEP_TLS_CERT, value: /etc/windsweep/tls/tls.crt}
            - {name: WINDSWEEP_TLS_KEY, value: /etc/windsweep/tls/tls.key}
            - {name: WINDSWEEP_TLS_CA, value: /etc/windsweep/tls/ca.crt}
            - name: WINDSWEEP_TOKEN
              valueFrom:
                secretKeyRef: {name: windsweep-token, key: token}
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef: {fieldPath: metadata.namespace}
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: REQUESTED_CORES
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          ports:
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
            - {name: http, containerPort: 8080}
          # A silo serves HTTP once it has joined, which waits for storage and for lost silos to be voted out.
          startupProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 100
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          resources:
            requests: {cpu: "2", memory: 2Gi}
            # No CPU limit: busy solvers would use it up, and the silo would be throttled while its peers probe it.
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /etc/windsweep/tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tls
          secret: {secretName: windsweep-tls, defaultMode: 0440}
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
