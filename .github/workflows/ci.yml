name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    name: Every check, on SQLite
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - run: bash .ci/run

  sql-server:
    name: The cluster, on SQL Server
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    services:
      sql-server:
        image: mcr.microsoft.com/mssql/server:2022-latest
        ports: ['127.0.0.1:1433:1433']
        env:
          ACCEPT_EULA: 'Y'
          MSSQL_PID: Developer
          # The server lasts for this job and listens on loopback.
          MSSQL_SA_PASSWORD: Run-${{ github.run_id }}-only
        options: >-
          --health-cmd "/opt/mssql-tools18/bin/sqlcmd -C -S 127.0.0.1 -U sa -P Run-${{ github.run_id }}-only -Q 'select 1'"
          --health-interval 5s
          --health-timeout 10s
          --health-retries 30
    env:
      COMPLYARK_SQL_HOST: 127.0.0.1
      COMPLYARK_SQL_USER: sa
      COMPLYARK_SQL_PASSWORD: Run-${{ github.run_id }}-only
      # The image signs its own certificate.
      COMPLYARK_SQL_TLS: unverified
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - run: npm run test:cluster
