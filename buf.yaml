version: v2
modules:
  - path: protos
    lint:
      use: [STANDARD]
      # An RPC answers with the resource itself, so that its JSON needs no envelope.
      except:
        - RPC_REQUEST_RESPONSE_UNIQUE
        - RPC_REQUEST_STANDARD_NAME
        - RPC_RESPONSE_STANDARD_NAME
    breaking:
      use: [WIRE_JSON]
  # google/api/annotations.proto, without a registry download.
  - path: node_modules/protobufjs
    includes: [node_modules/protobufjs/google/api]
    lint:
      ignore: [node_modules/protobufjs]
