{{- $it := dict "root" . "name" "test" "options" .Values.defaults "groups" list }}
{{- $pod := include "complyark.pod" $it | fromYaml }}

{{- $gateway := include "complyark.host" (dict "root" . "name" "gateway") }}
{{- $args := list (printf "http://%s:%v" $gateway .Values.gatewayService.port) }}
{{- range $name, $_ := omit .Values.services "gateway" }}
  {{- $host := include "complyark.host" (dict "root" $ "name" $name) }}
  {{- $args = append $args (printf "%s:%s" $host (include "complyark.port.health" $)) }}
{{- end }}

{{- $container := first $pod.spec.containers }}
{{- $_ := set $container "command" (list "node" "--input-type=module" "--eval" (.Files.Get "files/check.js")) }}
{{- $_ = set $container "args" $args }}
{{- $_ = set $pod.spec "restartPolicy" "Never" }}
{{- /* The pod is kept after a pass, so that `helm test --logs` can read it. */}}
{{- $hook := dict "helm.sh/hook" "test" "helm.sh/hook-delete-policy" "before-hook-creation" }}
apiVersion: v1
kind: Pod
metadata:
  name: {{ include "complyark.name" $it }}
  namespace: {{ .Release.Namespace | quote }}
  {{- merge (dict "annotations" $hook) $pod.metadata | toYaml | nindent 2 }}
spec:
  {{- toYaml $pod.spec | nindent 2 }}
