{{- include "complyark.check" . }}
{{- range $name, $service := .Values.services }}
{{- $isGateway := eq $name "gateway" }}
{{- $options := mergeOverwrite (deepCopy $.Values.defaults) $service }}
{{- $groups := ternary (list "gateway") (list "service" "sqlServer" "kafka") $isGateway }}
{{- $groups = concat (list "log" "serve") $groups ($service.uses | default list) }}
{{- $it := dict "root" $ "name" $name "options" $options "groups" $groups }}
{{- $ports := ternary (list "http") (list "grpc" "health") $isGateway }}
{{- $health := include "complyark.port.health" $ | int }}
{{- $alive := dict "grpc" (dict "port" $health "service" "liveness") }}
{{- $ready := dict "grpc" (dict "port" $health) }}
{{- if $isGateway }}
  {{- $alive = dict "httpGet" (dict "port" "http" "path" "/healthz") }}
  {{- $ready = dict "httpGet" (dict "port" "http" "path" "/readyz") }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  {{- if not $options.autoscaling.enabled }}
  replicas: {{ $options.replicas }}
  {{- end }}
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  minReadySeconds: {{ $options.minReadySeconds }}
  selector:
    matchLabels:
      {{- include "complyark.selector" $it | nindent 6 }}
  template:
    {{- include "complyark.pod" $it | nindent 4 }}
          args: [serve, {{ $name }}]
          ports:
            {{- range $ports }}
            - name: {{ . }}
              containerPort: {{ include (print "complyark.port." .) $ }}
            {{- end }}
          startupProbe:
            {{- toYaml $alive | nindent 12 }}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            {{- toYaml $alive | nindent 12 }}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          readinessProbe:
            {{- toYaml $ready | nindent 12 }}
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 3
      {{- /* After draining: 10 s for calls under way, and 20 s to finish mail and leave Kafka. */}}
      terminationGracePeriodSeconds: {{ add $.Values.drainSeconds 30 }}
      {{- with $options.topologySpread }}
      topologySpreadConstraints:
        {{- range . }}
        - topologyKey: {{ .topologyKey | quote }}
          whenUnsatisfiable: {{ .whenUnsatisfiable }}
          maxSkew: 1
          matchLabelKeys: [pod-template-hash]
          labelSelector:
            matchLabels:
              {{- include "complyark.selector" $it | nindent 14 }}
        {{- end }}
      {{- end }}
---
apiVersion: v1
kind: Service
{{- if $isGateway }}
metadata:
  {{- include "complyark.metadata" (dict "root" $ "name" $name "annotations" $.Values.gatewayService.annotations) | nindent 2 }}
spec:
  type: {{ $.Values.gatewayService.type }}
  ports:
    - name: http
      port: {{ $.Values.gatewayService.port }}
      targetPort: http
{{- else }}
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  {{- /* Headless: gRPC keeps one connection open, so callers must see each pod to share out calls. */}}
  clusterIP: None
  ports:
    {{- range $ports }}
    - name: {{ . }}
      port: {{ include (print "complyark.port." .) $ }}
      targetPort: {{ . }}
    {{- end }}
{{- end }}
  selector:
    {{- include "complyark.selector" $it | nindent 4 }}
{{- if $options.disruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  maxUnavailable: {{ $options.disruptionBudget.maxUnavailable }}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "complyark.selector" $it | nindent 6 }}
{{- end }}
{{- if $options.autoscaling.enabled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "complyark.name" $it }}
  minReplicas: {{ $options.autoscaling.minReplicas }}
  maxReplicas: {{ $options.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: {{ $options.autoscaling.targetCpuPercent }}
{{- end }}
{{- end }}
