{{/* Short enough for a Service's name, of 63 characters, to have 20 for the component. */}}
{{- define "complyark.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-complyark" .Release.Name) (contains "complyark" .Release.Name) -}}
{{- .Values.fullnameOverride | default $name | replace "." "-" | trunc 42 | trimSuffix "-" -}}
{{- end }}

{{/* The templates below take `root`, the chart's context, and `name`, a component's. */}}

{{- define "complyark.name" -}}
{{ include "complyark.fullname" .root }}-{{ .name }}
{{- end }}

{{- define "complyark.host" -}}
{{ include "complyark.name" . }}.{{ .root.Release.Namespace }}.svc.{{ .root.Values.clusterDomain }}
{{- end }}

{{- define "complyark.selector" -}}
app.kubernetes.io/name: complyark
app.kubernetes.io/instance: {{ .root.Release.Name | quote }}
app.kubernetes.io/component: {{ .name }}
{{- end }}

{{- define "complyark.labels" -}}
{{ include "complyark.selector" . }}
app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .root.Release.Service }}
{{- end }}

{{- define "complyark.metadata" -}}
name: {{ include "complyark.name" . }}
namespace: {{ .root.Release.Namespace | quote }}
labels:
  {{- include "complyark.labels" . | nindent 2 }}
{{- with .annotations }}
annotations:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}

{{- define "complyark.publicHost" -}}
{{ (urlParse .Values.publicUrl).hostname | lower }}
{{- end }}

{{- define "complyark.port.http" }}3000{{ end }}
{{- define "complyark.port.grpc" }}50051{{ end }}
{{- define "complyark.port.health" }}50052{{ end }}
