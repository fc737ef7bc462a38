/** Fails what SQLite would run and SQL Server would refuse. The tests switch it on. */
import {
  createQueryId,
  MssqlQueryCompiler,
  type ColumnNode,
  type InsertQueryNode,
  type KyselyPlugin,
  type OperationNode,
  type PluginTransformQueryArgs,
  type PluginTransformResultArgs,
  type QueryResult,
  type RootOperationNode,
  type SelectQueryNode,
  type TableNode,
  type UnknownRow,
  type UpdateQueryNode,
  type ValueNode,
  type ValuesNode,
} from 'kysely';
import { widthOf, type Column, type IndexKind, type SchemaGuard } from './schema.ts';

const MAX_PARAMETERS = 2000;
const MAX_INSERT_ROWS = 1000;
const SQLITE_ONLY =
  /\|\||\b(ifnull|length|substr|instr|strftime|group_concat|glob|true|false|nulls (first|last))\b/i;
const REFUSED_NODES: Record<string, string> = {
  LimitNode: 'LIMIT (use top, or offset with fetch)',
  ReturningNode: 'RETURNING (make ids in code)',
  OnConflictNode: 'ON CONFLICT (update, then insert)',
  OrActionNode: 'INSERT OR …',
  TupleNode: 'a comparison of tuples',
};
const COMPARISONS = new Set(['=', '!=', '<>', '<', '<=', '>', '>=', 'in', 'like', 'is', 'is not']);

type AnyNode = OperationNode & Record<string, unknown>;

function refuse(what: string): never {
  throw new Error(`SQL Server would refuse ${what}.`);
}

function* descend(value: unknown): Generator<AnyNode> {
  if (typeof value !== 'object' || value === null) return;
  if ('kind' in value) yield value as AnyNode;
  for (const child of Object.values(value)) yield* descend(child);
}

function unaliased(node: OperationNode): AnyNode {
  return (node.kind === 'AliasNode' ? (node as AnyNode).node : node) as AnyNode;
}

function columnName(node: OperationNode): string | undefined {
  const column = (node.kind === 'ReferenceNode' ? (node as AnyNode).column : node) as OperationNode;
  return column.kind === 'ColumnNode' ? (column as ColumnNode).column.name : undefined;
}

function checkSelect(node: SelectQueryNode, nested: boolean): void {
  if (node.fetch && !node.offset) refuse('FETCH without OFFSET');
  if (node.offset && !node.orderBy) refuse('OFFSET without ORDER BY');
  if (node.offset && node.top) refuse('TOP with OFFSET');
  if (node.fetch?.rowCount.value === 0) refuse('FETCH of no rows');
  if (nested && node.orderBy && !node.top && !node.offset) refuse('ORDER BY in a subquery');

  const ordered = (node.orderBy?.items ?? []).map((item) => JSON.stringify(item.orderBy));
  if (new Set(ordered).size < ordered.length) refuse('a column twice in ORDER BY');

  const selected = (node.selections ?? []).map(({ selection }) => unaliased(selection));
  for (const item of selected) {
    const operator = (item.operator as AnyNode | undefined)?.operator as string;
    if (COMPARISONS.has(operator) || operator === 'exists') refuse('a selected comparison');
  }
  if (
    node.groupBy ||
    selected.some((item) => item.kind === 'AggregateFunctionNode' && !item.over)
  ) {
    const grouped = node.groupBy?.items.map((item) => columnName(item.groupBy)) ?? [];
    const loose = selected.map(columnName).find((name) => name && !grouped.includes(name));
    if (loose) refuse(`${loose}, which is neither grouped nor aggregated`);
  }
}

export class SqlServerGuard implements KyselyPlugin, SchemaGuard {
  readonly #tables = new Map<string, Record<string, Column>>();

  checkColumns(table: string, columns: Record<string, Column>): void {
    this.#tables.set(table, { ...this.#tables.get(table), ...columns });
    for (const [name, column] of Object.entries(columns)) {
      const width = widthOf(column);
      if (width > 4000 && width < Infinity) refuse(`${table}.${name}: use longText above 4,000`);
    }
  }

  checkIndex(table: string, names: string[], kind: IndexKind): void {
    const columns = names.map((name) => this.#tables.get(table)?.[name] ?? 'int');
    const bytes = columns.reduce((sum, column) => sum + (widthOf(column) * 2 || 8), 0);
    const index = `the index on ${table} (${names.join(', ')})`;
    if (bytes > (kind === 'primary' ? 900 : 1700)) refuse(`${index}: its key is too long`);
    if (kind !== 'plain' && columns.some((column) => column.endsWith('?'))) {
      refuse(`a second null in ${index}`);
    }
  }

  transformQuery({ node: root }: PluginTransformQueryArgs): RootOperationNode {
    const { sql, parameters } = new MssqlQueryCompiler().compileQuery(root, createQueryId());
    if (parameters.length > MAX_PARAMETERS) refuse(`${parameters.length} parameters`);
    if (parameters.some((value) => typeof value === 'boolean' || value instanceof Date)) {
      refuse('or alter a boolean or Date parameter: bind 0, 1 or an ISO string');
    }
    if (/\bin \(\)/.test(sql)) refuse('an empty IN list');
    const foreign = SQLITE_ONLY.exec(sql.replace(/"[^"]*"/g, ''));
    if (foreign) refuse(`"${foreign[0]}"`);

    for (const node of descend(root)) {
      const reason = REFUSED_NODES[node.kind];
      if (reason) refuse(reason);
      if (node.kind === 'SelectQueryNode') {
        checkSelect(node as OperationNode as SelectQueryNode, (node as OperationNode) !== root);
      }
    }
    if (root.kind === 'InsertQueryNode') this.#checkInsert(root);
    if (root.kind === 'UpdateQueryNode') this.#checkUpdate(root);
    return root;
  }

  async transformResult({ result }: PluginTransformResultArgs): Promise<QueryResult<UnknownRow>> {
    return result;
  }

  #checkInsert(node: InsertQueryNode): void {
    const rows = node.values?.kind === 'ValuesNode' ? (node.values as ValuesNode).values : [];
    if (rows.length > MAX_INSERT_ROWS) refuse(`${rows.length} rows in one INSERT`);
    for (const row of rows) {
      node.columns?.forEach((column, at) => this.#checkWidth(node.into, column, row.values[at]));
    }
  }

  #checkUpdate(node: UpdateQueryNode): void {
    for (const { column, value } of node.updates ?? []) this.#checkWidth(node.table, column, value);
  }

  #checkWidth(target: OperationNode | undefined, column: OperationNode, given: unknown): void {
    const table = (target as TableNode).table.identifier.name;
    const name = columnName(column) ?? '';
    const type = this.#tables.get(table)?.[name];
    const value = typeof given === 'object' ? (given as ValueNode | null)?.value : given;
    if (type && typeof value === 'string' && value.length > widthOf(type)) {
      refuse(`${value.length} characters in ${table}.${name}, which is ${type}`);
    }
  }
}
