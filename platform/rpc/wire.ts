/** What the gRPC server and client agree on: definitions, and how a Problem travels. */
import {
  Metadata,
  status,
  type ServiceDefinition,
  type ServiceError,
  type StatusObject,
} from '@grpc/grpc-js';
import { fromJSON, type PackageDefinition } from '@grpc/proto-loader';
import type { Contract } from '../../protos/contract.ts';
import { descriptor } from '../../protos/generated/descriptor.ts';
import { HTTP_STATUS, Problem } from '../errors.ts';

export const CALLER_HEADER = 'complyark-caller';
export const TRACE_HEADER = 'traceparent';
const PROBLEM_HEADER = 'complyark-problem-bin';
/** Trailers are small, and nobody reads more mistakes than this. */
const MAX_FIELDS = 30;

const GRPC_STATUS: Record<number, status> = {
  400: status.INVALID_ARGUMENT,
  401: status.UNAUTHENTICATED,
  403: status.PERMISSION_DENIED,
  404: status.NOT_FOUND,
  409: status.ABORTED,
  413: status.OUT_OF_RANGE,
  415: status.INVALID_ARGUMENT,
  429: status.RESOURCE_EXHAUSTED,
  503: status.UNAVAILABLE,
};

export const CHANNEL_OPTIONS = {
  'grpc.enable_channelz': 0,
  'grpc.enable_http_proxy': 0,
  'grpc.max_receive_message_length': 32 * 1024 * 1024,
};

let definitions: PackageDefinition | undefined;

/** A contract's methods, keyed as the generated types name them. */
export function definitionOf(contract: Contract): ServiceDefinition {
  definitions ??= fromJSON(descriptor, { enums: String, defaults: true });
  const methods = Object.values(definitions[contract.name] as ServiceDefinition);
  return Object.fromEntries(methods.map((method) => [method.originalName, method]));
}

export function toStatus({ code, message, fields, retryAfterSeconds }: Problem): StatusObject {
  const metadata = new Metadata();
  const problem = { code, message, fields: fields.slice(0, MAX_FIELDS), retryAfterSeconds };
  metadata.set(PROBLEM_HEADER, Buffer.from(JSON.stringify(problem)));
  return { code: GRPC_STATUS[HTTP_STATUS[code]] ?? status.INTERNAL, details: code, metadata };
}

export function fromStatus(error: ServiceError, contract: Contract): Error {
  const [sent] = error.metadata?.get(PROBLEM_HEADER) ?? [];
  if (sent) {
    const { code, message, ...details } = JSON.parse(sent.toString()) as Problem;
    return new Problem(code, message, details);
  }
  if ([status.UNAVAILABLE, status.DEADLINE_EXCEEDED, status.CANCELLED].includes(error.code)) {
    return new Problem(
      'UNAVAILABLE',
      `The ${contract.owner} service is not answering. Try again shortly.`,
    );
  }
  return error;
}
