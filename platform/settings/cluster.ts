/** The settings that swap an embedded part for a real server. Each group stands alone. */
import { z } from 'zod';
import { address, hostAndPort, oneOf, origin, text, toggle, whole } from './kinds.ts';

/** Safe in a topic, bucket or realm name, and inside brackets in SQL. */
const name = z
  .string()
  .regex(/^[\w.-]{1,60}$/, 'must be letters, digits, dots, hyphens or underscores');

const SQL_SERVER = {
  COMPLYARK_SQL_HOST: text,
  COMPLYARK_SQL_PORT: whole(1, 65535).default(1433),
  COMPLYARK_SQL_DATABASE: name.default('complyarkDB'),
  COMPLYARK_SQL_USER: text,
  COMPLYARK_SQL_PASSWORD: text,
  COMPLYARK_SQL_TLS: oneOf('on', 'unverified', 'off').default('on'),
  COMPLYARK_SQL_CA_FILE: text,
  COMPLYARK_SQL_POOL_SIZE: whole(2, 200).default(10),
};

const KAFKA = {
  COMPLYARK_KAFKA_BROKERS: z
    .string()
    .transform((list) => list.split(',').map((broker) => broker.trim()))
    .pipe(z.array(hostAndPort))
    .optional(),
  COMPLYARK_KAFKA_PREFIX: name.default('complyark'),
  COMPLYARK_KAFKA_PARTITIONS: whole(1, 1000).default(6),
  COMPLYARK_KAFKA_TLS: toggle('off'),
  COMPLYARK_KAFKA_CA_FILE: text,
  COMPLYARK_KAFKA_SASL: oneOf('plain', 'scram-sha-256', 'scram-sha-512').optional(),
  COMPLYARK_KAFKA_USER: text,
  COMPLYARK_KAFKA_PASSWORD: text,
};

const S3 = {
  COMPLYARK_S3_URL: origin.optional(),
  COMPLYARK_S3_BUCKET: z
    .string()
    .regex(
      /^(?!.*\.\.)[a-z\d][a-z\d.-]{1,61}[a-z\d]$/,
      'must be 3 to 63 small letters, digits, dots or hyphens',
    )
    .default('complyark'),
  COMPLYARK_S3_REGION: name.default('us-east-1'),
  COMPLYARK_S3_ACCESS_KEY: text,
  COMPLYARK_S3_SECRET_KEY: text,
  COMPLYARK_S3_CA_FILE: text,
};

const KEYCLOAK = {
  COMPLYARK_KEYCLOAK_URL: address.optional(),
  COMPLYARK_KEYCLOAK_INTERNAL_URL: address.optional(),
  COMPLYARK_KEYCLOAK_REALM: name.default('complyark'),
  COMPLYARK_KEYCLOAK_CLIENT_ID: name.default('complyark'),
  COMPLYARK_KEYCLOAK_CLIENT_SECRET: text,
};

/** For `complyark serve`, where each service is a process of its own. */
const GRPC = {
  COMPLYARK_GRPC_PORT: whole(0, 65535).default(50051),
  COMPLYARK_HEALTH_PORT: whole(0, 65535).default(50052),
  /** `{service}` stands for the name of the service called. */
  COMPLYARK_SERVICE_ADDRESS: z.string().default('{service}:50051'),
  /** Exceptions to it, like `requests=10.0.0.1:50051 requests=10.0.0.2:50051`. */
  COMPLYARK_SERVICE_ADDRESSES: z
    .string()
    .regex(
      /^\s*([a-z]+=\S+:\d+\s*)+$/,
      'must be like requests=10.0.0.1:50051, with spaces between several',
    )
    .optional(),
  COMPLYARK_GRPC_CA_FILE: text,
  COMPLYARK_GRPC_CERT_FILE: text,
  COMPLYARK_GRPC_KEY_FILE: text,
  COMPLYARK_DRAIN_SECONDS: whole(0, 300).default(5),
};

const TELEMETRY = {
  OTEL_EXPORTER_OTLP_ENDPOINT: address.optional(),
  OTEL_EXPORTER_OTLP_HEADERS: z
    .string()
    .regex(/^[^=,]+=[^,]*(,[^=,]+=[^,]*)*$/, 'must be like name=value,other=value')
    .transform((list) =>
      Object.fromEntries(new URLSearchParams(list.replaceAll('+', '%2B').replace(/\s*,\s*/g, '&'))),
    )
    .optional(),
  OTEL_METRIC_EXPORT_INTERVAL: whole(100, 3_600_000).default(60_000),
  COMPLYARK_TRACE_PERCENT: whole(0, 100).default(100),
};

export const CLUSTER_SETTINGS = {
  ...SQL_SERVER,
  ...KAFKA,
  ...S3,
  ...KEYCLOAK,
  ...GRPC,
  ...TELEMETRY,
};

/** Settings that make sense only with others. */
export const NEEDED_WITH: Record<string, string[]> = {
  COMPLYARK_SQL_HOST: ['COMPLYARK_SQL_USER', 'COMPLYARK_SQL_PASSWORD'],
  COMPLYARK_KAFKA_SASL: ['COMPLYARK_KAFKA_USER', 'COMPLYARK_KAFKA_PASSWORD'],
  COMPLYARK_S3_URL: ['COMPLYARK_S3_ACCESS_KEY', 'COMPLYARK_S3_SECRET_KEY'],
  COMPLYARK_GRPC_CA_FILE: ['COMPLYARK_GRPC_CERT_FILE'],
  COMPLYARK_GRPC_CERT_FILE: ['COMPLYARK_GRPC_KEY_FILE'],
  COMPLYARK_GRPC_KEY_FILE: ['COMPLYARK_GRPC_CA_FILE'],
};
