# A full production set-up. The cluster tests start every process from what this renders.
image:
  repository: registry.example.com/complyark
publicUrl: https://privacy.example.com
existingSecret: complyark
sqlServer:
  host: sql.example.com
  user: complyark
kafka:
  brokers: [kafka-0.example.com:9092, kafka-1.example.com:9092]
s3:
  url: https://files.example.com
mail:
  from: privacy@example.com
keycloak:
  url: https://sign-in.example.com
  internalUrl: http://keycloak.keycloak.svc:8080
telemetry:
  otlpEndpoint: http://collector.monitoring.svc:4318
mutualTls:
  name: complyark-grpc
ingress:
  enabled: true
  className: traefik
  tlsSecret: privacy-example-com
