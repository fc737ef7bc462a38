# docs/deploy.md goes from an empty cluster to sign-in. A value marked "Required" has no default.

image:
  # Required. Where you pushed the image built from infra/Dockerfile.
  repository: ''
  # The chart's appVersion when empty. May end in @sha256:... to pin a digest.
  tag: ''
  pullPolicy: IfNotPresent
  # Names of Secrets that hold registry credentials.
  pullSecrets: []

# Required. Where people reach ComplyArk, such as https://privacy.example.com. It goes into links
# in mail, and gives the Ingress or HTTPRoute its host name.
publicUrl: ''

# How many proxies in front of the gateway add to X-Forwarded-For. With too few, all visitors share
# one rate limit. With too many, a visitor can choose the address that is counted.
trustProxy: 1

# debug, info, warn, error or silent.
logLevel: info

# How long a stopping pod goes on answering while its callers learn that it is leaving.
drainSeconds: 5

clusterDomain: cluster.local

# Starts the name of every object. When empty it is the release's name, with -complyark added
# unless the name has that in it.
fullnameOverride: ''

# The chart makes no Secret and has no default secret. This one, which you make in the release's
# namespace, holds every entry of `secrets` whose own `name` is empty.
existingSecret: ''

secrets:
  # 32 bytes in base64. Seals personal data and files. Back it up: it cannot be replaced.
  masterKey: { name: '', key: master-key }
  # 32 bytes in base64. Signs sessions and the calls between services.
  signingKey: { name: '', key: signing-key }
  # The first password of complyarkadmin. Ignored once that account exists.
  adminPassword: { name: '', key: admin-password }
  sqlPassword: { name: '', key: sql-password }
  # Read only when kafka.sasl is set.
  kafkaPassword: { name: '', key: kafka-password }
  s3AccessKey: { name: '', key: s3-access-key }
  s3SecretKey: { name: '', key: s3-secret-key }
  # Such as smtps://user:password@mail.example.com:465.
  smtpUrl: { name: '', key: smtp-url }
  # Read only when keycloak.url is set.
  keycloakClientSecret: { name: '', key: keycloak-client-secret }

sqlServer:
  # Required.
  host: ''
  port: 1433
  database: complyarkDB
  # Required.
  user: ''
  # 'on' encrypts and checks the certificate, 'unverified' only encrypts, 'off' does neither.
  # Keep the quotes: without them YAML reads on and off as true and false.
  tls: 'on'
  # A Secret with the certificate of the authority that signed the server's, if it is a private one.
  ca: { name: '', key: ca.crt }
  # The most connections that one pod opens.
  poolSize: 10

kafka:
  # Required. Each is host:port.
  brokers: []
  # Starts the names of the topic and the consumer groups, so that installations can share a Kafka.
  prefix: complyark
  # Used only when ComplyArk makes the topic.
  partitions: 6
  tls: false
  ca: { name: '', key: ca.crt }
  # Empty, plain, scram-sha-256 or scram-sha-512.
  sasl: ''
  # Required with sasl.
  user: ''

# MinIO or any other S3 store.
s3:
  # Required. Such as https://s3.ap-south-1.amazonaws.com or http://minio.storage:9000.
  url: ''
  bucket: complyark
  region: us-east-1
  ca: { name: '', key: ca.crt }

mail:
  # Required. The sender's address alone, such as privacy@example.com.
  from: ''

keycloak:
  # Where browsers reach Keycloak. When empty, staff sign in with passwords that ComplyArk keeps.
  url: ''
  # Where pods reach it, if that differs.
  internalUrl: ''
  realm: complyark
  clientId: complyark

telemetry:
  # An OTLP/HTTP receiver for traces and metrics, such as http://collector.monitoring:4318.
  otlpEndpoint: ''
  # The share of requests that are traced.
  tracePercent: 100

# A Secret with authorities to trust beside the public ones, for Keycloak, SMTP and OTLP.
extraCa: { name: '', key: ca.crt }

# Naming a Secret turns on mutual TLS between the pods. Its certificate must be valid for the name
# complyark-service, as both server and client.
mutualTls:
  name: ''
  caKey: ca.crt
  certificateKey: tls.crt
  privateKeyKey: tls.key

ingress:
  enabled: false
  # The cluster's default class when empty.
  className: ''
  # A kubernetes.io/tls Secret for the host of publicUrl. Leave it empty only when TLS ends at a
  # load balancer in front, or the controller has the certificate already.
  tlsSecret: ''
  # The two NGINX controllers refuse a body over 1 MB unless told, and a file may be 100 MB.
  # Other controllers ignore these.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 110m
    nginx.ingress.kubernetes.io/proxy-request-buffering: 'off'
    nginx.org/client-max-body-size: 110m

# The Gateway API, in place of an Ingress.
httpRoute:
  enabled: false
  # Either attach to HTTPS listeners of Gateways that you have:
  #   - { name: public, namespace: gateways, sectionName: https }
  parentRefs: []
  # Or have the chart make a Gateway of this class, which ends TLS with this kubernetes.io/tls
  # Secret and redirects HTTP to HTTPS.
  gateway:
    className: ''
    tlsSecret: ''
    annotations: {}
  # As long as ComplyArk itself gives an upload. Empty leaves it to the implementation.
  timeout: 30m
  annotations: {}

# The Service in front of the gateway's pods.
gatewayService:
  type: ClusterIP
  port: 80
  annotations: {}

networkPolicy:
  # Each service then accepts calls only from the gateway and from services whose `calls` name it.
  enabled: true
  # Who may reach the gateway, as NetworkPolicy peers. Anyone when empty. For example:
  #   - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: traefik } }
  gatewayFrom: []

# A Job that brings the database up to date before an install or upgrade changes any pod.
migration:
  enabled: true
  # Give helm a --timeout at least as long.
  deadlineSeconds: 600

# For every pod. An entry of `services` may set any of these for itself: maps are merged, and lists
# are replaced.
defaults:
  # Not used while autoscaling is on.
  replicas: 2
  # How long an upgrade keeps an old pod after its replacement is ready. Callers find pods through
  # DNS, whose answers a cluster may cache for 30 seconds.
  minReadySeconds: 35
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 512Mi }
  # Needs the metrics API. The target is a share of the CPU request.
  autoscaling: { enabled: false, minReplicas: 2, maxReplicas: 6, targetCpuPercent: 75 }
  disruptionBudget: { enabled: true, maxUnavailable: 1 }
  # Replicas are spread evenly over the values of each of these node labels.
  topologySpread:
    - { topologyKey: kubernetes.io/hostname, whenUnsatisfiable: ScheduleAnyway }
    - { topologyKey: topology.kubernetes.io/zone, whenUnsatisfiable: ScheduleAnyway }
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ''
  # An account that exists already. No pod is given its token.
  serviceAccountName: ''
  podLabels: {}
  podAnnotations: {}
  # More environment variables, in the form that a container takes them. One with the name of a
  # variable of the chart's replaces it: an IPv6 cluster needs { name: COMPLYARK_HOST, value: '::' }.
  extraEnv: []

# Each entry becomes a Deployment that runs `complyark serve <name>`, with its Service, disruption
# budget, autoscaler and network policy. All but the gateway get the master key, SQL Server and Kafka.
#   calls  The services that its code calls. The gateway calls them all.
#   uses   The other settings and secrets that it gets.
services:
  gateway:
    uses: [keycloak]
  identity:
    calls: [notifications, organisations]
    uses: [adminPassword, keycloak, keycloakClientSecret]
  organisations:
    calls: [identity]
  requests:
    calls: [documents, identity, notifications, organisations]
  documents:
    calls: [organisations]
    uses: [s3]
    # Each upload under way holds parts of its file in memory.
    resources:
      limits: { memory: 1Gi }
  notifications:
    calls: [identity]
    uses: [smtp]
  audit:
    calls: []
