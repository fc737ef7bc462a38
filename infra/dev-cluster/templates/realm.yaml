apiVersion: v1
kind: ConfigMap
metadata:
  name: keycloak-realm
data:
  realm.json: {{ required "Add --set-file realm=infra/keycloak/realm.json" .Values.realm | toJson }}
