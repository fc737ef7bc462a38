/** The OpenAPI 3.1 document, from the same table that routes the calls. */
import { HTTP_STATUS } from '../platform/errors.ts';
import type { FieldShape } from '../protos/contract.ts';
import { descriptions, messages } from '../protos/generated/catalogue.ts';
import { ENDPOINTS, fieldsOf, takesBody, type Endpoint } from './routes/table.ts';
import { REQUESTER_COOKIE, STAFF_COOKIE } from './sessions.ts';

type Json = Record<string, unknown>;

const SCALARS: Record<string, Json> = {
  string: { type: 'string' },
  int32: { type: 'integer', format: 'int32' },
  bool: { type: 'boolean' },
};

const BINARY = { type: 'string', format: 'binary' };

const ERROR = {
  type: 'object',
  required: ['code', 'message', 'fields', 'requestId'],
  properties: {
    code: { type: 'string', enum: Object.keys(HTTP_STATUS) },
    message: { type: 'string' },
    fields: {
      type: 'array',
      items: { type: 'object', properties: { field: SCALARS.string, message: SCALARS.string } },
    },
    requestId: { type: 'string' },
  },
};

function json(schema: Json): Json {
  return { 'application/json': { schema } };
}

/** Collects the messages that the operations refer to, so that internal ones stay out. */
class Schemas {
  readonly used: Record<string, Json> = { Error: ERROR };

  reference(message: string): Json {
    if (!(message in this.used)) {
      this.used[message] = {};
      const { description } = messages[message] ?? {};
      this.used[message] = { description, ...this.object(fieldsOf(message)) };
    }
    return { $ref: `#/components/schemas/${message}` };
  }

  object(fields: FieldShape[]): Json {
    const properties = fields.map((field) => [
      field.name,
      { ...this.field(field), description: field.description },
    ]);
    return { type: 'object', properties: Object.fromEntries(properties) };
  }

  field({ type, values, repeated }: FieldShape): Json {
    const item = values
      ? { type: 'string', enum: values }
      : (SCALARS[type] ?? this.reference(type));
    return repeated ? { type: 'array', items: item } : item;
  }
}

function tagOf({ contract }: Endpoint): string {
  return contract.name
    .replace(/^.*\.|Service$/g, '')
    .replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function security({ access }: Endpoint): Json[] {
  const requester = access.roles.includes('REQUESTER') ? [{ requesterCookie: [] }] : [];
  if (access.roles.includes('ANYONE')) return [{}, ...requester];
  return requester.length > 0 ? requester : [{ bearer: [] }, { staffCookie: [] }];
}

function requestBody(endpoint: Endpoint, fields: FieldShape[], schemas: Schemas): Json | undefined {
  if (endpoint.method.kind === 'upload') {
    const schema = { type: 'object', required: ['file'], properties: { file: BINARY } };
    return { required: true, content: { 'multipart/form-data': { schema } } };
  }
  if (!takesBody(endpoint) || fields.length === 0) return undefined;
  return { required: true, content: json(schemas.object(fields)) };
}

function operation(endpoint: Endpoint, schemas: Schemas): Json {
  const { contract, name, method, access, parameters, fixed } = endpoint;
  const fields = fieldsOf(method.input).filter(
    (field) => !(field.name in fixed) && field.type !== 'platform.FilePart',
  );
  const inPath = fields.filter((field) => parameters.includes(field.name));
  const others = fields.filter((field) => !inPath.includes(field));
  const content =
    method.kind === 'download'
      ? { 'application/octet-stream': { schema: BINARY } }
      : json(schemas.reference(method.output));

  return {
    operationId: [name, ...Object.values(fixed)].join('_'),
    tags: [tagOf(endpoint)],
    summary: descriptions[`${contract.name}.${name}`],
    description: `Open to: ${access.roles.filter((role) => role !== 'SERVICE').join(', ')}.`,
    security: security(endpoint),
    parameters: (takesBody(endpoint) ? inPath : fields).map((field) => ({
      name: field.name,
      in: inPath.includes(field) ? 'path' : 'query',
      required: inPath.includes(field),
      description: field.description,
      schema: schemas.field(field),
    })),
    requestBody: requestBody(endpoint, others, schemas),
    responses: {
      200: { description: 'Done.', content },
      default: { description: 'Refused.', content: json({ $ref: '#/components/schemas/Error' }) },
    },
  };
}

export function openApiDocument(version: string): Json {
  const schemas = new Schemas();
  const paths: Record<string, Json> = {};
  const tags = new Map<string, string | undefined>();
  for (const endpoint of ENDPOINTS.toSorted((one, other) => one.path.localeCompare(other.path))) {
    (paths[endpoint.path] ??= {})[endpoint.verb.toLowerCase()] = operation(endpoint, schemas);
    tags.set(tagOf(endpoint), descriptions[endpoint.contract.name]);
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'ComplyArk',
      version,
      license: { name: 'Apache-2.0', identifier: 'Apache-2.0' },
    },
    servers: [{ url: '/' }],
    tags: [...tags].map(([name, description]) => ({ name, description })),
    paths,
    components: {
      schemas: schemas.used,
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
        staffCookie: { type: 'apiKey', in: 'cookie', name: STAFF_COOKIE },
        requesterCookie: { type: 'apiKey', in: 'cookie', name: REQUESTER_COOKIE },
      },
    },
  };
}
