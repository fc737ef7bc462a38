import { globSync } from 'node:fs';
import path from 'node:path';
import protobuf from 'protobufjs';
import type { AccessRule, CallKind, FieldShape, Route } from '../contract.ts';

const PROTOS = path.resolve(import.meta.dirname, '..');
const GOOGLE = path.resolve(PROTOS, '../node_modules/protobufjs');
const VERBS = ['GET', 'POST', 'PUT', 'DELETE'] as const;

export type Declaration = protobuf.Type | protobuf.Enum | protobuf.Service;
type Option = Record<string, unknown>;

export function loadProtos(): protobuf.Root {
  const root = new protobuf.Root();
  root.resolvePath = (_origin, target) =>
    path.join(target.startsWith('google/') ? GOOGLE : PROTOS, target);
  const files = globSync('complyark/**/*.proto', { cwd: PROTOS }).sort();
  root.loadSync(files, { alternateCommentMode: true });
  root.resolveAll();
  return root;
}

/** The declarations of each package, by the service that owns it. */
export function declarations(root: protobuf.Root): Map<string, Declaration[]> {
  const owners = (root.lookup('complyark') as protobuf.Namespace).nestedArray;
  return new Map(
    owners.map(({ name }) => {
      const members = (root.lookup(`complyark.${name}.v1`) as protobuf.Namespace).nestedArray;
      return [
        name,
        members.filter((member) => !(member instanceof protobuf.Field)) as Declaration[],
      ];
    }),
  );
}

export function ownerOf(declaration: protobuf.ReflectionObject): string {
  return declaration.fullName.split('.')[2] ?? '';
}

/** Such as `requests.Case`. */
export function keyOf(declaration: protobuf.ReflectionObject): string {
  return `${ownerOf(declaration)}.${declaration.name}`;
}

/** Enum values without their prefix, as JSON and TypeScript spell them. The zero value is ''. */
export function shortValues(declaration: protobuf.Enum): Record<string, number> {
  const prefix = `${declaration.name.replace(/(?<=.)[A-Z]/g, '_$&').toUpperCase()}_`;
  return Object.fromEntries(
    Object.entries(declaration.values).map(([name, number]) => [
      number === 0 ? '' : name.slice(prefix.length),
      number,
    ]),
  );
}

export function namedValues(declaration: protobuf.Enum): string[] {
  return Object.keys(shortValues(declaration)).filter(Boolean);
}

export function describe(declaration: protobuf.ReflectionObject): string | undefined {
  return declaration.comment?.replaceAll('\n', ' ');
}

export function fieldShape(field: protobuf.Field): FieldShape {
  const shape: FieldShape = {
    name: field.name,
    type: field.type,
    repeated: field.repeated,
    optional: field.partOf !== null,
    description: describe(field),
  };
  if (field.resolvedType instanceof protobuf.Enum) {
    return { ...shape, type: 'enum', values: namedValues(field.resolvedType) };
  }
  return field.resolvedType ? { ...shape, type: keyOf(field.resolvedType) } : shape;
}

export function callKind(method: protobuf.Method): CallKind {
  if (method.requestStream) return 'upload';
  return method.responseStream ? 'download' : 'unary';
}

function option(method: protobuf.Method, name: string): Option | undefined {
  const options = (method.parsedOptions ?? []) as Record<string, Option>[];
  return options.find((candidate) => name in candidate)?.[name];
}

export function routesOf(method: protobuf.Method): Route[] {
  const rule = option(method, '(google.api.http)');
  if (!rule) return [];
  return [rule, ...([rule.additional_bindings ?? []].flat() as Option[])].map((binding) => {
    const verb = VERBS.find((candidate) => candidate.toLowerCase() in binding);
    if (!verb) throw new Error(`${method.fullName} must use one of ${VERBS.join(', ')}`);
    const fixed: Route['fixed'] = {};
    const template = String(binding[verb.toLowerCase()])
      .replace(/_([a-z])/g, (_match, letter: string) => letter.toUpperCase())
      .replace(/\{(\w+)=([\w-]+)\}/g, (_match, field: string, value: string) => {
        fixed[field] = value;
        return value;
      });
    return { verb, path: template, fixed };
  });
}

export function accessOf(method: protobuf.Method): AccessRule | undefined {
  const rule = option(method, '(complyark.platform.v1.access)');
  if (!rule) return undefined;
  const short = (value: unknown): string => String(value).replace(/^[A-Z]+_/, '');
  return {
    roles: [rule.roles ?? []].flat().map(short),
    rate: rule.rate ? short(rule.rate) : undefined,
    cookie: rule.cookie ? short(rule.cookie) : undefined,
    withTemporaryPassword: rule.with_temporary_password ? true : undefined,
  };
}
