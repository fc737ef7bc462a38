/** The HTTP API, worked out from the protos. */
import type { AccessRule, Contract, FieldShape, Method, Route } from '../../protos/contract.ts';
import { contracts, messages } from '../../protos/generated/catalogue.ts';

export interface Endpoint extends Route {
  contract: Contract;
  /** The method's key in its contract. */
  name: string;
  method: Method;
  access: AccessRule;
  /** The request fields that the path fills. */
  parameters: string[];
}

export function fieldsOf(message: string): FieldShape[] {
  return messages[message]?.fields ?? [];
}

/** Whether the request's other fields come as JSON. Otherwise they come in the query string. */
export function takesBody({ verb, method }: Endpoint): boolean {
  return method.kind !== 'upload' && (verb === 'POST' || verb === 'PUT');
}

/** Fewest parameters first, so that `/dpr/export` is tried before `/dpr/{id}`. */
export const ENDPOINTS: Endpoint[] = contracts
  .flatMap((contract) =>
    Object.entries(contract.methods).flatMap(([name, method]) =>
      method.routes.map((route) => ({
        ...route,
        contract,
        name,
        method,
        access: method.access ?? { roles: [] },
        parameters: route.path.match(/(?<=\{)\w+/g) ?? [],
      })),
    ),
  )
  .sort((one, other) => one.parameters.length - other.parameters.length);
