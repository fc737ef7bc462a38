apiVersion: v2
name: complyark
description: Run a business's duties under India's Digital Personal Data Protection Act.
type: application
version: 0.1.0
appVersion: 0.1.0
# For matchLabelKeys in the topology spread, and gRPC probes.
kubeVersion: '>=1.27.0-0'
