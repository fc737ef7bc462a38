import protobuf from 'protobufjs';
import {
  accessOf,
  callKind,
  describe,
  fieldShape,
  keyOf,
  namedValues,
  ownerOf,
  routesOf,
  shortValues,
  type Declaration,
} from './read.ts';

const SCALARS: Record<string, string> = {
  string: 'string',
  int32: 'number',
  double: 'number',
  bool: 'boolean',
  bytes: 'Uint8Array',
};

export function camelCase(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

function doc(declaration: protobuf.ReflectionObject, indent = ''): string {
  const text = describe(declaration);
  return text ? `${indent}/** ${text} */\n` : '';
}

function typeName(target: protobuf.ReflectionObject, from: protobuf.ReflectionObject): string {
  if (target.fullName === '.google.protobuf.Empty') return 'void';
  const owner = ownerOf(target);
  return owner === ownerOf(from) ? target.name : `import('./${owner}.ts').${target.name}`;
}

function messageSource(message: protobuf.Type): string {
  const fields = message.fieldsArray.map((field) => {
    const type = field.resolvedType ? typeName(field.resolvedType, message) : SCALARS[field.type];
    if (!type) throw new Error(`${field.fullName}: the gateway has no JSON form for ${field.type}`);
    const mark = field.partOf ? '?' : '';
    return `${doc(field, '  ')}  ${field.name}${mark}: ${type}${field.repeated ? '[]' : ''};\n`;
  });
  return `export interface ${message.name} {\n${fields.join('')}}`;
}

function enumSource(declaration: protobuf.Enum): string {
  const values = `${camelCase(declaration.name)}Values`;
  return [
    `export type ${declaration.name} = (typeof ${values})[number];`,
    `export const ${values} = ${JSON.stringify(namedValues(declaration))} as const;`,
  ].join('\n');
}

function serviceSource(service: protobuf.Service): string {
  const types: string[] = [];
  const methods: Record<string, unknown> = {};
  for (const method of service.methodsArray) {
    const input = method.resolvedRequestType as protobuf.Type;
    const output = method.resolvedResponseType as protobuf.Type;
    const name = camelCase(method.name);
    const kind = callKind(method);
    const type = `Method<'${kind}', ${typeName(input, service)}, ${typeName(output, service)}>`;
    types.push(`${doc(method, '  ')}  ${name}: ${type};\n`);
    methods[name] = {
      kind,
      routes: routesOf(method),
      access: accessOf(method),
      input: keyOf(input),
      output: keyOf(output),
    };
  }
  const contract = { name: service.fullName.slice(1), owner: ownerOf(service), methods };
  return `export const ${service.name}: Contract<{\n${types.join('')}}> = ${JSON.stringify(contract)};`;
}

function declarationSource(declaration: Declaration): string {
  if (declaration instanceof protobuf.Service) return serviceSource(declaration);
  if (declaration instanceof protobuf.Enum) return enumSource(declaration);
  return messageSource(declaration);
}

/** One package's types and contracts. */
export function packageModule(members: Declaration[]): string {
  return [
    `import type { Contract, Method } from '../contract.ts';`,
    ...members.map((member) => doc(member) + declarationSource(member)),
  ].join('\n\n');
}

/** Every message of an `events.proto` is an event type. */
export function eventsModule(members: Declaration[]): string {
  const lines = members
    .filter(
      (member) => member instanceof protobuf.Type && member.filename?.endsWith('events.proto'),
    )
    .map((event) => `  '${keyOf(event)}': import('./${ownerOf(event)}.ts').${event.name};\n`);
  return `export interface EventPayloads {\n${lines.join('')}}`;
}

/** What the gateway needs to check input and to write the OpenAPI document. */
export function catalogueModule(members: Declaration[]): string {
  const services = members.filter((member) => member instanceof protobuf.Service);
  const messages = members
    .filter((member) => member instanceof protobuf.Type)
    .map((type) => [
      keyOf(type),
      { description: describe(type), fields: type.fieldsArray.map(fieldShape) },
    ]);
  const descriptions = services.flatMap((service) => [
    [service.fullName.slice(1), describe(service)],
    ...service.methodsArray.map((method) => [
      `${service.fullName.slice(1)}.${camelCase(method.name)}`,
      describe(method),
    ]),
  ]);
  const shapes = Object.fromEntries([['protobuf.Empty', { fields: [] }], ...messages]);
  return [
    `import type { Contract, MessageShape } from '../contract.ts';`,
    ...services.map((service) => `import { ${service.name} } from './${ownerOf(service)}.ts';`),
    `export const contracts: Contract[] = [${services.map(({ name }) => name).join(', ')}];`,
    `export const messages: Record<string, MessageShape> = ${JSON.stringify(shapes)};`,
    `export const descriptions: Record<string, string> = ${JSON.stringify(Object.fromEntries(descriptions))};`,
  ].join('\n');
}

/** The protos as proto-loader takes them, so that no .proto file is read at run time. */
export function descriptorModule(packages: Map<string, Declaration[]>): string {
  const bare = (member: Declaration): unknown => {
    if (member instanceof protobuf.Enum) return { values: shortValues(member) };
    if (member instanceof protobuf.Type) return member.toJSON();
    const methods = member.methodsArray.map((method) => {
      const { requestType, responseType, requestStream, responseStream } = method;
      return [method.name, { requestType, responseType, requestStream, responseStream }];
    });
    return { methods: Object.fromEntries(methods) };
  };
  const root = new protobuf.Root();
  root.define('google.protobuf').add(new protobuf.Type('Empty'));
  for (const [owner, members] of packages) {
    const nested = Object.fromEntries(members.map((member) => [member.name, bare(member)]));
    root.define(`complyark.${owner}.v1`, nested as Record<string, protobuf.AnyNestedObject>);
  }
  return `export const descriptor: object = ${JSON.stringify(root.toJSON())};`;
}
