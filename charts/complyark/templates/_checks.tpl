{{/* What values.schema.json cannot say in plain words. Every fault is reported at once. */}}
{{- define "complyark.check" }}
{{- $faults := list }}
{{- with .Values }}
  {{- $required := dict
    "image.repository" .image.repository
    "publicUrl" .publicUrl
    "sqlServer.host" .sqlServer.host
    "sqlServer.user" .sqlServer.user
    "kafka.brokers" .kafka.brokers
    "s3.url" .s3.url
    "mail.from" .mail.from
  }}
  {{- range $name, $value := $required }}
    {{- if not $value }}
      {{- $faults = append $faults (printf "%s is required." $name) }}
    {{- end }}
  {{- end }}

  {{- $own := .httpRoute.gateway }}
  {{- $plain := hasPrefix "http:" .publicUrl }}
  {{- $rules := dict
    "kafka.user is required with kafka.sasl." (and .kafka.sasl (not .kafka.user))
    "kafka.ca needs kafka.tls to be true." (and .kafka.ca.name (not .kafka.tls))
    "sqlServer.ca needs sqlServer.tls to be 'on'." (and .sqlServer.ca.name (ne .sqlServer.tls "on"))
    "keycloak.url is required with keycloak.internalUrl." (and .keycloak.internalUrl (not .keycloak.url))
    "Enable ingress or httpRoute, not both." (and .ingress.enabled .httpRoute.enabled)
    "httpRoute needs either parentRefs or gateway.className." (and .httpRoute.enabled (eq (empty .httpRoute.parentRefs) (empty $own.className)))
    "httpRoute.gateway.tlsSecret is required with httpRoute.gateway.className." (and $own.className (not $own.tlsSecret))
    "publicUrl must start with https:// when a tlsSecret is set." (and $plain (or .ingress.tlsSecret $own.tlsSecret))
  }}
  {{- range $fault, $broken := $rules }}
    {{- if $broken }}
      {{- $faults = append $faults $fault }}
    {{- end }}
  {{- end }}
{{- end }}

{{- range $name, $service := .Values.services }}
  {{- if not (or (eq $name "gateway") (hasKey $service "calls")) }}
    {{- $faults = append $faults (printf "services.%s has no calls. Mend its name or, for a new service, list what it calls." $name) }}
  {{- end }}
  {{- range $service.calls }}
    {{- if or (eq . "gateway") (not (hasKey $.Values.services .)) }}
      {{- $faults = append $faults (printf "services.%s.calls names %s, which is not a service." $name .) }}
    {{- end }}
  {{- end }}
  {{- $scaling := (mergeOverwrite (deepCopy $.Values.defaults) $service).autoscaling }}
  {{- if and $scaling.enabled (gt (int $scaling.minReplicas) (int $scaling.maxReplicas)) }}
    {{- $faults = append $faults (printf "autoscaling.minReplicas is above maxReplicas for %s." $name) }}
  {{- end }}
{{- end }}

{{- if $faults }}
  {{- fail (printf "\nThe values need mending (see values.yaml):\n- %s" (join "\n- " $faults)) }}
{{- end }}
{{- end }}
