{{- define "complyark.peer" -}}
- podSelector:
    matchLabels:
      {{- include "complyark.selector" . | nindent 6 }}
{{- end }}

{{- if .Values.networkPolicy.enabled }}
{{- $test := dict "root" $ "name" "test" }}
{{- range $name, $_ := .Values.services }}
{{- $it := dict "root" $ "name" $name }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "complyark.selector" $it | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    {{- if eq $name "gateway" }}
    - ports:
        - port: {{ include "complyark.port.http" $ }}
      {{- with $.Values.networkPolicy.gatewayFrom }}
      from:
        {{- toYaml . | nindent 8 }}
        {{- include "complyark.peer" $test | nindent 8 }}
      {{- end }}
    {{- else }}
    - ports:
        - port: {{ include "complyark.port.grpc" $ }}
      from:
        {{- range $caller, $service := $.Values.services }}
        {{- if or (eq $caller "gateway") (has $name ($service.calls | default list)) }}
        {{- include "complyark.peer" (dict "root" $ "name" $caller) | nindent 8 }}
        {{- end }}
        {{- end }}
    {{- /* The kubelet's probes need no rule: a pod's own node may always reach it. */}}
    - ports:
        - port: {{ include "complyark.port.health" $ }}
      from:
        {{- include "complyark.peer" $test | nindent 8 }}
    {{- end }}
{{- end }}
{{- end }}
