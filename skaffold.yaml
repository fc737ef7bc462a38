# `skaffold dev` builds the image and brings up ComplyArk with its servers, for development only.
# docs/deploy.md says how to sign in.
apiVersion: skaffold/v4beta14
kind: Config
metadata:
  name: complyark
build:
  artifacts:
    - image: complyark
      docker:
        dockerfile: infra/Dockerfile
  local:
    useBuildkit: true
deploy:
  helm:
    flags:
      # The first run waits for large images to be pulled.
      install: [--timeout=20m]
      upgrade: [--timeout=20m]
    releases:
      - name: servers
        chartPath: infra/dev-cluster
        namespace: complyark-dev
        createNamespace: true
        setFiles:
          realm: infra/keycloak/realm.json
        wait: true
      - name: complyark
        chartPath: charts/complyark
        namespace: complyark-dev
        dependsOn: [servers]
        valuesFiles: [infra/dev-cluster/complyark-values.yaml]
        setValueTemplates:
          image.repository: '{{.IMAGE_REPO_complyark}}'
          image.tag: '{{.IMAGE_TAG_complyark}}@{{.IMAGE_DIGEST_complyark}}'
# Sign-in works only on these very ports, because the realm and the tokens name them.
portForward:
  - resourceType: service
    resourceName: complyark-gateway
    namespace: complyark-dev
    port: 80
    localPort: 3000
  - resourceType: service
    resourceName: keycloak
    namespace: complyark-dev
    port: 8080
    localPort: 8080
  - resourceType: service
    resourceName: mail
    namespace: complyark-dev
    port: 8025
    localPort: 8025
