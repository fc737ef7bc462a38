apiVersion: v2
name: complyark-dev-cluster
description: The servers that ComplyArk needs, for development only. One pod each, with no TLS.
type: application
version: 0.1.0
kubeVersion: '>=1.27.0-0'
