# FOR DEVELOPMENT ONLY. skaffold.yaml installs this, then ComplyArk with complyark-values.yaml.

# The text of infra/keycloak/realm.json: --set-file realm=infra/keycloak/realm.json
realm: ''

# Each becomes a StatefulSet of one pod, and a Service of the same name.
#   user     The image's own user, who is given the volume.
#   data     Where the volume goes. It is deleted with the release, as the generated secrets are.
#   secrets  Variables that take a key of the generated Secret.
servers:
  sql-server:
    # Built for amd64 only. The 2025 image has crashed under emulation on Apple silicon.
    image: mcr.microsoft.com/mssql/server:2022-latest
    user: 10001
    data: /var/opt/mssql
    memory: 3Gi
    ports: { sql: 1433 }
    env:
      ACCEPT_EULA: 'Y'
      MSSQL_PID: Developer
      MSSQL_MEMORY_LIMIT_MB: '2048'
    secrets:
      MSSQL_SA_PASSWORD: sql-password
      SQLCMDPASSWORD: sql-password
    # The port opens before logins work.
    ready:
      exec:
        command: [/opt/mssql-tools18/bin/sqlcmd, -C, -b, -S, 127.0.0.1, -U, sa, -Q, select 1]

  kafka:
    image: apache/kafka:4.4.0
    user: 1000
    data: /var/lib/kafka/data
    memory: 1Gi
    ports: { kafka: 9092 }
    env:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      # With the default of 3, a lone broker never gives a consumer group its coordinator.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: '1'
      # One level down, because Kafka refuses a folder that has lost+found in it.
      KAFKA_LOG_DIRS: /var/lib/kafka/data/topics
      KAFKA_HEAP_OPTS: -Xms256m -Xmx512m
    ready:
      tcpSocket: { port: kafka }

  s3:
    # A maintained fork of the MinIO server, whose own images are no longer published.
    image: pgsty/silo:RELEASE.2026-09-03T13-18-01Z
    args: [server, /data]
    data: /data
    memory: 1Gi
    ports: { http: 9000 }
    secrets:
      MINIO_ROOT_USER: s3-access-key
      MINIO_ROOT_PASSWORD: s3-secret-key
    ready:
      httpGet: { port: http, path: /minio/health/live }

  keycloak:
    image: quay.io/keycloak/keycloak:26.7.3
    args: [start-dev, --import-realm]
    user: 1000
    data: /opt/keycloak/data/h2
    realm: /opt/keycloak/data/import/realm.json
    memory: 1536Mi
    ports: { http: 8080, management: 9000 }
    env:
      # Browsers come through the port-forward, and pods through the Service.
      KC_HOSTNAME: http://localhost:8080
      KC_HOSTNAME_BACKCHANNEL_DYNAMIC: 'true'
      KC_HEALTH_ENABLED: 'true'
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      # The realm's placeholders.
      COMPLYARK_PUBLIC_URL: http://localhost:3000
      COMPLYARK_GATEWAY_URL: http://complyark-gateway
    secrets:
      KC_BOOTSTRAP_ADMIN_PASSWORD: keycloak-admin-password
      COMPLYARK_KEYCLOAK_CLIENT_SECRET: keycloak-client-secret
    ready:
      httpGet: { port: management, path: /health/ready }

  mail:
    # Catches every message and shows it on a page.
    image: axllent/mailpit:v1.30.5
    memory: 256Mi
    ports: { smtp: 1025, http: 8025 }
    env:
      MP_DISABLE_VERSION_CHECK: 'true'
      MP_SMTP_DISABLE_RDNS: 'true'
    ready:
      httpGet: { port: http, path: /readyz }
