{{/*
What every pod has, ending inside its one container so that the caller can add to that. Takes
`root`, `name`, `options` (shaped like .Values.defaults) and `groups` of settings.
It meets the restricted pod security standard. The user is the image's, so a platform may choose another.
*/}}
{{- define "complyark.pod" -}}
{{- $image := .root.Values.image }}
{{- $environment := include "complyark.environment" . | fromJson -}}
metadata:
  labels:
    {{- merge (include "complyark.labels" . | fromYaml) .options.podLabels | toYaml | nindent 4 }}
  {{- with .options.podAnnotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  automountServiceAccountToken: false
  {{- /* Kubernetes would add variables like COMPLYARK_GATEWAY_PORT, which read as mistyped settings. */}}
  enableServiceLinks: false
  securityContext:
    runAsNonRoot: true
    seccompProfile:
      type: RuntimeDefault
  {{- with $image.pullSecrets }}
  imagePullSecrets:
    {{- range . }}
    - name: {{ quote . }}
    {{- end }}
  {{- end }}
  {{- range $field, $value := pick .options "nodeSelector" "tolerations" "affinity" "priorityClassName" "serviceAccountName" }}
  {{- if $value }}
  {{- dict $field $value | toYaml | nindent 2 }}
  {{- end }}
  {{- end }}
  {{- with $environment.sources }}
  volumes:
    - name: certificates
      projected:
        sources:
          {{- toYaml . | nindent 10 }}
  {{- end }}
  containers:
    - name: {{ .name }}
      image: {{ printf "%s:%s" $image.repository ($image.tag | default .root.Chart.AppVersion) | quote }}
      imagePullPolicy: {{ $image.pullPolicy }}
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities:
          drop: [ALL]
      resources:
        {{- toYaml .options.resources | nindent 8 }}
      {{- /* Server-side apply refuses a name that is given twice. */}}
      {{- $env := $environment.env }}
      {{- range $extra := .options.extraEnv }}
        {{- range $env }}
          {{- if eq .name $extra.name }}{{ $env = without $env . }}{{ end }}
        {{- end }}
        {{- $env = append $env $extra }}
      {{- end }}
      {{- with $env }}
      env:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- if $environment.sources }}
      volumeMounts:
        - name: certificates
          mountPath: /etc/complyark
          readOnly: true
      {{- end }}
{{- end }}
