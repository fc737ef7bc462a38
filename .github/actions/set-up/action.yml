name: Set up
description: Node, Java with Maven, Go, and the servers that earlier runs installed.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 24
        cache: npm
    # Maven is on the runner already.
    - uses: actions/setup-java@v4
      with:
        distribution: temurin
        java-version: 17
    - uses: actions/setup-go@v5
      with:
        go-version-file: infra/servers/s3/go.mod
        # The built programs are kept below, so their modules are seldom needed.
        cache: false
    - uses: actions/cache@v4
      with:
        path: ~/.cache/complyark
        key: servers-${{ runner.os }}-${{ hashFiles('infra/servers/**') }}
    - run: npm ci
      shell: bash
