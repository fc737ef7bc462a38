{{- range $name, $server := .Values.servers }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
spec:
  serviceName: {{ $name }}
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: {{ $name }}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: {{ $name }}
    spec:
      automountServiceAccountToken: false
      {{- /* Kafka's image would read the KAFKA_PORT that Kubernetes adds as a setting. */}}
      enableServiceLinks: false
      {{- with $server.user }}
      securityContext:
        fsGroup: {{ . }}
      {{- end }}
      containers:
        - name: {{ $name }}
          image: {{ $server.image }}
          {{- with $server.args }}
          args: {{ toJson . }}
          {{- end }}
          env:
            {{- range $variable, $value := $server.env }}
            - name: {{ $variable }}
              value: {{ quote $value }}
            {{- end }}
            {{- range $variable, $key := $server.secrets }}
            - name: {{ $variable }}
              valueFrom:
                secretKeyRef: { name: dev-secrets, key: {{ $key }} }
            {{- end }}
          ports:
            {{- range $port, $number := $server.ports }}
            - { name: {{ $port }}, containerPort: {{ $number }} }
            {{- end }}
          readinessProbe:
            {{- toYaml $server.ready | nindent 12 }}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: {{ $server.memory }} }
          {{- if $server.data }}
          volumeMounts:
            - { name: data, mountPath: {{ $server.data }} }
            {{- with $server.realm }}
            - { name: realm, mountPath: {{ . }}, subPath: realm.json }
            {{- end }}
          {{- end }}
      {{- if $server.realm }}
      volumes:
        - name: realm
          configMap: { name: keycloak-realm }
      {{- end }}
  {{- if $server.data }}
  persistentVolumeClaimRetentionPolicy:
    whenDeleted: Delete
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 5Gi }
  {{- end }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
spec:
  selector:
    app.kubernetes.io/name: {{ $name }}
  ports:
    {{- range $port, $number := $server.ports }}
    - { name: {{ $port }}, port: {{ $number }}, targetPort: {{ $port }} }
    {{- end }}
{{- end }}
