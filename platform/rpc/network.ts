/** How the processes of a cluster find and trust one another. */
import { readFileSync } from 'node:fs';
import { isIPv4 } from 'node:net';
import { createSecureContext } from 'node:tls';
import {
  credentials,
  ServerCredentials,
  type ChannelCredentials,
  type ChannelOptions,
} from '@grpc/grpc-js';
import { MINUTE, SECOND } from '../clock.ts';
import type { Settings } from '../config.ts';
import { SetupError } from '../errors.ts';

/** Every process shows a certificate for this name. The signed caller says who is asking. */
const CERTIFICATE_NAME = 'complyark-service';

export interface Network {
  clientCredentials: ChannelCredentials;
  clientOptions: ChannelOptions;
  serverCredentials: ServerCredentials;
  serverOptions: ChannelOptions;
}

/** Within one process, on loopback. */
export const LOOPBACK: Network = {
  clientCredentials: credentials.createInsecure(),
  clientOptions: { 'grpc.enable_retries': 0 },
  serverCredentials: ServerCredentials.createInsecure(),
  serverOptions: {},
};

const BALANCED: Network = {
  ...LOOPBACK,
  // With no retry policy, gRPC repeats only a call that no server has seen, which is always safe.
  clientOptions: {
    'grpc.service_config': JSON.stringify({ loadBalancingConfig: [{ round_robin: {} }] }),
    'grpc.service_config_disable_resolution': 1,
    'grpc.dns_min_time_between_resolutions_ms': 2 * SECOND,
    'grpc.initial_reconnect_backoff_ms': 200,
    'grpc.max_reconnect_backoff_ms': 2 * SECOND,
    'grpc.keepalive_time_ms': 10 * SECOND,
    'grpc.keepalive_timeout_ms': 10 * SECOND,
    'grpc.keepalive_permit_without_calls': 1,
  },
  // A client looks the name up again when a connection ends, and so comes to know new replicas.
  serverOptions: { 'grpc.max_connection_age_ms': MINUTE },
};

export function clusterNetwork(settings: Settings): Network {
  const {
    COMPLYARK_GRPC_CA_FILE: caFile,
    COMPLYARK_GRPC_CERT_FILE: certFile,
    COMPLYARK_GRPC_KEY_FILE: keyFile,
  } = settings;
  if (!caFile || !certFile || !keyFile) return BALANCED;
  try {
    const [ca, cert, key] = [readFileSync(caFile), readFileSync(certFile), readFileSync(keyFile)];
    createSecureContext({ ca, cert, key });
    return {
      ...BALANCED,
      clientCredentials: credentials.createSsl(ca, key, cert),
      clientOptions: {
        ...BALANCED.clientOptions,
        'grpc.ssl_target_name_override': CERTIFICATE_NAME,
      },
      serverCredentials: ServerCredentials.createSsl(
        ca,
        [{ cert_chain: cert, private_key: key }],
        true,
      ),
    };
  } catch (error) {
    throw new SetupError(
      `The COMPLYARK_GRPC_ certificate files cannot be used: ${(error as Error).message}`,
    );
  }
}

/** The gRPC target at which a service's replicas are found. */
export function targetOf(service: string, settings: Settings): string {
  const listed = (settings.COMPLYARK_SERVICE_ADDRESSES ?? '')
    .split(/\s+/)
    .filter((entry) => entry.startsWith(`${service}=`))
    .map((entry) => entry.slice(service.length + 1));
  if (listed.length <= 1)
    return `dns:${listed[0] ?? settings.COMPLYARK_SERVICE_ADDRESS.replaceAll('{service}', service)}`;
  if (!listed.every((address) => isIPv4(address.replace(/:\d+$/, '')))) {
    throw new SetupError(
      `COMPLYARK_SERVICE_ADDRESSES must give ${service} one name, or several IPv4 addresses.`,
    );
  }
  return `ipv4:${listed.join(',')}`;
}

export function hostWithPort(host: string, port: number): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
