/** The shapes in which generated code describes the protos. Server and web both read them. */

export type CallKind = 'unary' | 'upload' | 'download';

export interface Route {
  verb: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Such as `/api/app/dpr/{id}`. */
  path: string;
  /** Request fields whose value the path fixes, as `{collection=dpr}` does. */
  fixed: Record<string, string>;
}

export interface AccessRule {
  roles: string[];
  rate?: string;
  cookie?: string;
  withTemporaryPassword?: boolean;
}

export interface Method<Kind extends CallKind = CallKind, Input = unknown, Output = unknown> {
  kind: Kind;
  routes: Route[];
  access: AccessRule | undefined;
  /** Keys of `messages`. */
  input: string;
  output: string;
  /** Never set: it carries the types. */
  types?: { input: Input; output: Output };
}

export interface Contract<Methods extends Record<string, Method> = Record<string, Method>> {
  name: string;
  /** The service that implements it, such as `requests`. */
  owner: string;
  methods: Methods;
}

export interface FieldShape {
  name: string;
  /** `string`, `int32`, `bool`, `bytes`, `enum`, or a key of `messages`. */
  type: string;
  values?: string[];
  repeated: boolean;
  optional: boolean;
  description?: string;
}

export interface MessageShape {
  description?: string;
  fields: FieldShape[];
}

/** A message as its sender writes it: a field left out takes its default. */
export type Draft<T> = T extends Uint8Array | string | number | boolean | undefined | void
  ? T
  : T extends (infer Item)[]
    ? Draft<Item>[]
    : { [Key in keyof T]?: Draft<T[Key]> };
