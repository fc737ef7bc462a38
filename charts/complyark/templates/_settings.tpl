{{/*
The groups of settings that a pod can be given. Each takes the chart's context and may have:
  plain    setting: its value, left out when empty
  secrets  setting: an entry of .Values.secrets
  files    setting: a Secret's name and key, mounted as a file, left out when the name is empty
*/}}

{{- define "complyark.settings.log" }}
plain:
  COMPLYARK_LOG_LEVEL: {{ .Values.logLevel }}
{{- end }}

{{- define "complyark.settings.serve" }}
{{- $tls := .Values.mutualTls }}
plain:
  COMPLYARK_HOST: 0.0.0.0
  COMPLYARK_PUBLIC_URL: {{ .Values.publicUrl | quote }}
  COMPLYARK_SERVICE_ADDRESS: {{ include "complyark.host" (dict "root" . "name" "{service}") }}:{{ include "complyark.port.grpc" . }}
  COMPLYARK_DRAIN_SECONDS: {{ .Values.drainSeconds | quote }}
  OTEL_EXPORTER_OTLP_ENDPOINT: {{ .Values.telemetry.otlpEndpoint | quote }}
  COMPLYARK_TRACE_PERCENT: {{ .Values.telemetry.tracePercent | quote }}
secrets:
  COMPLYARK_SIGNING_KEY: signingKey
files:
  COMPLYARK_GRPC_CA_FILE: {{ dict "name" $tls.name "key" $tls.caKey | toJson }}
  COMPLYARK_GRPC_CERT_FILE: {{ dict "name" $tls.name "key" $tls.certificateKey | toJson }}
  COMPLYARK_GRPC_KEY_FILE: {{ dict "name" $tls.name "key" $tls.privateKeyKey | toJson }}
  NODE_EXTRA_CA_CERTS: {{ toJson .Values.extraCa }}
{{- end }}

{{- define "complyark.settings.gateway" }}
plain:
  PORT: {{ include "complyark.port.http" . | quote }}
  COMPLYARK_TRUST_PROXY: {{ .Values.trustProxy | quote }}
{{- end }}

{{- define "complyark.settings.service" }}
plain:
  COMPLYARK_GRPC_PORT: {{ include "complyark.port.grpc" . | quote }}
  COMPLYARK_HEALTH_PORT: {{ include "complyark.port.health" . | quote }}
secrets:
  COMPLYARK_MASTER_KEY: masterKey
{{- end }}

{{- define "complyark.settings.sqlServer" }}
{{- with .Values.sqlServer }}
plain:
  COMPLYARK_SQL_HOST: {{ .host | quote }}
  COMPLYARK_SQL_PORT: {{ .port | quote }}
  COMPLYARK_SQL_DATABASE: {{ .database | quote }}
  COMPLYARK_SQL_USER: {{ .user | quote }}
  COMPLYARK_SQL_TLS: {{ .tls | quote }}
  COMPLYARK_SQL_POOL_SIZE: {{ .poolSize | quote }}
secrets:
  COMPLYARK_SQL_PASSWORD: sqlPassword
files:
  COMPLYARK_SQL_CA_FILE: {{ toJson .ca }}
{{- end }}
{{- end }}

{{- define "complyark.settings.kafka" }}
{{- with .Values.kafka }}
files:
  COMPLYARK_KAFKA_CA_FILE: {{ toJson .ca }}
plain:
  COMPLYARK_KAFKA_BROKERS: {{ join "," .brokers | quote }}
  COMPLYARK_KAFKA_PREFIX: {{ .prefix | quote }}
  COMPLYARK_KAFKA_PARTITIONS: {{ .partitions | quote }}
  COMPLYARK_KAFKA_TLS: {{ ternary "on" "off" .tls | quote }}
  {{- if .sasl }}
  COMPLYARK_KAFKA_SASL: {{ .sasl }}
  COMPLYARK_KAFKA_USER: {{ .user | quote }}
secrets:
  COMPLYARK_KAFKA_PASSWORD: kafkaPassword
  {{- end }}
{{- end }}
{{- end }}

{{- define "complyark.settings.s3" }}
{{- with .Values.s3 }}
plain:
  COMPLYARK_S3_URL: {{ .url | quote }}
  COMPLYARK_S3_BUCKET: {{ .bucket | quote }}
  COMPLYARK_S3_REGION: {{ .region | quote }}
secrets:
  COMPLYARK_S3_ACCESS_KEY: s3AccessKey
  COMPLYARK_S3_SECRET_KEY: s3SecretKey
files:
  COMPLYARK_S3_CA_FILE: {{ toJson .ca }}
{{- end }}
{{- end }}

{{- define "complyark.settings.smtp" }}
plain:
  COMPLYARK_MAIL_FROM: {{ .Values.mail.from | quote }}
secrets:
  COMPLYARK_SMTP_URL: smtpUrl
{{- end }}

{{- define "complyark.settings.adminPassword" }}
secrets:
  COMPLYARK_ADMIN_PASSWORD: adminPassword
{{- end }}

{{- define "complyark.settings.keycloak" }}
{{- if .Values.keycloak.url }}
plain:
  COMPLYARK_KEYCLOAK_URL: {{ .Values.keycloak.url | quote }}
  COMPLYARK_KEYCLOAK_INTERNAL_URL: {{ .Values.keycloak.internalUrl | quote }}
  COMPLYARK_KEYCLOAK_REALM: {{ .Values.keycloak.realm | quote }}
  COMPLYARK_KEYCLOAK_CLIENT_ID: {{ .Values.keycloak.clientId | quote }}
{{- end }}
{{- end }}

{{- define "complyark.settings.keycloakClientSecret" }}
{{- if .Values.keycloak.url }}
secrets:
  COMPLYARK_KEYCLOAK_CLIENT_SECRET: keycloakClientSecret
{{- end }}
{{- end }}

{{/* Turns `groups` into a container's `env`, and the `sources` of the volume that holds its files. */}}
{{- define "complyark.environment" }}
{{- $root := .root }}
{{- $env := list }}
{{- $sources := list }}
{{- range .groups }}
  {{- $group := include (print "complyark.settings." .) $root | fromYaml }}
  {{- range $setting, $value := $group.plain }}
    {{- if $value }}
      {{- $env = append $env (dict "name" $setting "value" $value) }}
    {{- end }}
  {{- end }}
  {{- range $setting, $entry := $group.secrets }}
    {{- $secret := get $root.Values.secrets $entry }}
    {{- $name := $secret.name | default $root.Values.existingSecret }}
    {{- $name = required (printf "Set existingSecret, or secrets.%s.name, to a Secret that has the key %s." $entry $secret.key) $name }}
    {{- $env = append $env (dict "name" $setting "valueFrom" (dict "secretKeyRef" (dict "name" $name "key" $secret.key))) }}
  {{- end }}
  {{- range $setting, $secret := $group.files }}
    {{- if $secret.name }}
      {{- $file := $setting | trimPrefix "COMPLYARK_" | trimSuffix "_FILE" | lower | replace "_" "-" | printf "%s.pem" }}
      {{- $env = append $env (dict "name" $setting "value" (print "/etc/complyark/" $file)) }}
      {{- $sources = append $sources (dict "secret" (dict "name" $secret.name "items" (list (dict "key" $secret.key "path" $file)))) }}
    {{- end }}
  {{- end }}
{{- end }}
{{- toJson (dict "env" $env "sources" $sources) }}
{{- end }}
