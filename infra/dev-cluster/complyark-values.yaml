# FOR DEVELOPMENT ONLY. Values for charts/complyark that point it at the servers in values.yaml.
publicUrl: http://localhost:3000
# A port-forward is not a proxy.
trustProxy: 0
drainSeconds: 0
existingSecret: dev-secrets
sqlServer:
  host: sql-server
  user: sa
  tls: unverified
kafka:
  brokers: [kafka:9092]
s3:
  url: http://s3:9000
mail:
  from: privacy@example.com
keycloak:
  url: http://localhost:8080
  internalUrl: http://keycloak:8080
defaults:
  replicas: 1
  minReadySeconds: 0
  disruptionBudget: { enabled: false }
