{{- /* Made up on install and kept on upgrade, so that no secret is in the repository. */}}
{{- $kept := (lookup "v1" "Secret" .Release.Namespace "dev-secrets").data | default dict }}
{{- /* The prefix gives the SQL password the kinds of character that SQL Server insists on. */}}
{{- $fresh := dict
  "master-key" (randBytes 32)
  "signing-key" (randBytes 32)
  "admin-password" (randAlphaNum 20)
  "sql-password" (print "Dev-1" (randAlphaNum 20))
  "s3-access-key" (randAlphaNum 16)
  "s3-secret-key" (randAlphaNum 32)
  "keycloak-admin-password" (randAlphaNum 20)
  "keycloak-client-secret" (randAlphaNum 32)
  "smtp-url" "smtp://mail:1025"
}}
apiVersion: v1
kind: Secret
metadata:
  name: dev-secrets
data:
  {{- range $key, $value := $fresh }}
  {{ $key }}: {{ get $kept $key | default (b64enc $value) | quote }}
  {{- end }}
