{{- if .Values.ingress.enabled }}
{{- $it := dict "root" . "name" "gateway" "annotations" .Values.ingress.annotations }}
{{- $host := include "complyark.publicHost" . | quote }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: [{{ $host }}]
      secretName: {{ quote . }}
  {{- end }}
  rules:
    - host: {{ $host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "complyark.name" $it }}
                port:
                  number: {{ .Values.gatewayService.port }}
{{- end }}
