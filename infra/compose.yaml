# ComplyArk on one server: one process, with SQL Server and your mail server. docs/deploy.md has
# the steps. Settings come from .env beside this file, which starts as a copy of compose.env.example.
name: complyark

x-sql-server:
  &sql-server # Built for amd64 only. The 2025 image has crashed under emulation on Apple silicon.
  image: mcr.microsoft.com/mssql/server:2022-latest
  platform: linux/amd64
  environment: &sql-server-environment
    ACCEPT_EULA: ${ACCEPT_EULA:?Set it to Y in .env to accept the licence of SQL Server}
    MSSQL_PID: ${MSSQL_PID:?Name an edition of SQL Server in .env}
    MSSQL_SA_PASSWORD: &sql-password ${COMPLYARK_SQL_PASSWORD:?Set it in .env}
    SQLCMDPASSWORD: *sql-password
  # The port opens before logins work.
  healthcheck:
    test: [CMD, /opt/mssql-tools18/bin/sqlcmd, -C, -b, -S, 127.0.0.1, -U, sa, -Q, select 1]
    interval: 10s
    timeout: 10s
    start_period: 3m

services:
  complyark:
    profiles: [server]
    build:
      context: ..
      dockerfile: infra/Dockerfile
    # Any other ComplyArk setting in it takes effect too.
    env_file: .env
    environment:
      COMPLYARK_PUBLIC_URL: ${COMPLYARK_PUBLIC_URL:?Set it in .env}
      COMPLYARK_SMTP_URL: ${COMPLYARK_SMTP_URL:?Set it in .env}
      COMPLYARK_MAIL_FROM: ${COMPLYARK_MAIL_FROM:?Set it in .env}
      COMPLYARK_MASTER_KEY: ${COMPLYARK_MASTER_KEY:?Set it in .env}
      COMPLYARK_SIGNING_KEY: ${COMPLYARK_SIGNING_KEY:?Set it in .env}
      COMPLYARK_ADMIN_PASSWORD: ${COMPLYARK_ADMIN_PASSWORD:?Set it in .env}
      COMPLYARK_SQL_HOST: sql-server
      COMPLYARK_SQL_USER: sa
      COMPLYARK_SQL_PASSWORD: *sql-password
      # The server signs its own certificate, and only ComplyArk is on its network.
      COMPLYARK_SQL_TLS: unverified
    # For a proxy on this machine, which ends TLS.
    ports: ['127.0.0.1:3000:3000']
    networks: [default, database]
    volumes: ['files:/data']
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - fetch('http://127.0.0.1:3000/readyz').then((answer) => process.exit(Number(!answer.ok)))
      interval: 15s
      timeout: 5s
      start_period: 1m
    depends_on:
      sql-server: { condition: service_healthy }
    stop_grace_period: 30s
    restart: unless-stopped

  sql-server:
    <<: *sql-server
    profiles: [server]
    networks: [database]
    volumes: ['sql-server:/var/opt/mssql']
    stop_grace_period: 1m
    restart: unless-stopped

  # FOR DEVELOPMENT ONLY: servers on loopback for `npm run test:cluster`.
  test-sql-server:
    <<: *sql-server
    profiles: [test-servers]
    environment:
      <<: *sql-server-environment
      MSSQL_PID: Developer
    ports: ['127.0.0.1:1433:1433']

  test-kafka:
    profiles: [test-servers]
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: '0'
    ports: ['127.0.0.1:9092:9092']

  test-s3:
    profiles: [test-servers]
    # A maintained fork of the MinIO server, whose own images are no longer published.
    image: pgsty/silo:RELEASE.2026-09-03T13-18-01Z
    command: [server, /data]
    environment:
      MINIO_ROOT_USER: development-only
      MINIO_ROOT_PASSWORD: development-only
    ports: ['127.0.0.1:9000:9000']

  test-keycloak:
    profiles: [test-servers]
    image: quay.io/keycloak/keycloak:26.7.3
    # The tests make realms of their own.
    command: [start-dev]
    environment:
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: development-only
    ports: ['127.0.0.1:8080:8080']

networks:
  database:
    internal: true

volumes:
  files:
  sql-server:
