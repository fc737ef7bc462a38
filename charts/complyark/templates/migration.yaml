{{- /* A hook runs before the release's other objects exist, so this refers to none of them. */}}
{{- if .Values.migration.enabled }}
{{- $hook := dict "helm.sh/hook" "pre-install,pre-upgrade" "helm.sh/hook-delete-policy" "before-hook-creation,hook-succeeded" }}
{{- $it := dict "root" . "name" "migrate" "annotations" $hook "options" .Values.defaults "groups" (list "log" "sqlServer") }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "complyark.metadata" $it | nindent 2 }}
spec:
  backoffLimit: 2
  activeDeadlineSeconds: {{ int .Values.migration.deadlineSeconds }}
  template:
    {{- include "complyark.pod" $it | nindent 4 }}
          args: [migrate]
      restartPolicy: Never
{{- end }}
