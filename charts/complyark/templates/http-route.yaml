{{- if .Values.httpRoute.enabled }}
{{- $route := .Values.httpRoute }}
{{- $it := dict "root" . "name" "gateway" "annotations" $route.annotations }}
{{- $edge := dict "root" . "name" "edge" "annotations" $route.gateway.annotations }}
{{- $host := include "complyark.publicHost" . | quote }}
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  parentRefs:
    {{- $own := list (dict "name" (include "complyark.name" $edge) "sectionName" "https") }}
    {{- $route.parentRefs | default $own | toYaml | nindent 4 }}
  hostnames: [{{ $host }}]
  rules:
    - backendRefs:
        - name: {{ include "complyark.name" $it }}
          port: {{ .Values.gatewayService.port }}
      {{- with $route.timeout }}
      timeouts:
        request: {{ . }}
      {{- end }}
{{- if $route.gateway.className }}
---
apiVersion: gateway.networking.k8s.io/v1
kind: Gateway
metadata:
  {{- include "complyark.metadata" $edge | nindent 2 }}
spec:
  gatewayClassName: {{ $route.gateway.className | quote }}
  listeners:
    - name: https
      protocol: HTTPS
      port: 443
      hostname: {{ $host }}
      tls:
        mode: Terminate
        certificateRefs:
          - name: {{ $route.gateway.tlsSecret | quote }}
    - name: http
      protocol: HTTP
      port: 80
      hostname: {{ $host }}
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  {{- include "complyark.metadata" (dict "root" . "name" "to-https") | nindent 2 }}
spec:
  parentRefs:
    - name: {{ include "complyark.name" $edge }}
      sectionName: http
  hostnames: [{{ $host }}]
  rules:
    - filters:
        - type: RequestRedirect
          requestRedirect:
            scheme: https
            statusCode: 301
{{- end }}
{{- end }}
