/** Runs Kysely's queries as requests of the `mssql` package. */
import {
  Kysely,
  MssqlAdapter,
  MssqlIntrospector,
  type CompiledQuery,
  type KyselyPlugin,
  type QueryResult,
} from 'kysely';
import mssql, { type IRecordSet, type ISqlType, type Request } from 'mssql';
import { plainDriver, type Execute } from '../driver.ts';
import { Compiler } from './compiler.ts';
import { translating } from './errors.ts';

const LONGEST_SHORT_TEXT = 4000;

/** Text is declared at one of two lengths, since the server keeps a plan for each declaration. */
export function typeOf(value: unknown): ISqlType {
  if (typeof value === 'string' || value === null) {
    const isLong = (value?.length ?? 0) > LONGEST_SHORT_TEXT;
    return mssql.NVarChar(isLong ? mssql.MAX : LONGEST_SHORT_TEXT);
  }
  if (typeof value !== 'number')
    throw new Error(`Bind text, a number or null: not ${typeof value}.`);
  if (!Number.isSafeInteger(value)) return mssql.Float();
  return Math.abs(value) < 2 ** 31 ? mssql.Int() : mssql.BigInt();
}

/** The driver gives BIGINT as text. */
function withNumbers(rows: IRecordSet<Record<string, unknown>>): unknown[] {
  for (const { name, type } of Object.values(rows.columns)) {
    if (type !== mssql.BigInt) continue;
    for (const row of rows) if (row[name] !== null) row[name] = Number(row[name]);
  }
  return [...rows];
}

export async function execute(
  request: Request,
  query: CompiledQuery,
): Promise<QueryResult<unknown>> {
  query.parameters.forEach((value, at) => request.input(String(at + 1), typeOf(value), value));
  const { recordset, rowsAffected } = await translating(query.sql, () =>
    request.query<Record<string, unknown>>(query.sql),
  );
  return {
    rows: recordset ? withNumbers(recordset) : [],
    // Any count before the last is a trigger's.
    numAffectedRows: BigInt(rowsAffected.at(-1) ?? 0),
  };
}

export function queriesIn<Tables>(
  schema: string,
  run: Execute,
  plugins: KyselyPlugin[] = [],
): Kysely<Tables> {
  return new Kysely<Tables>({
    plugins,
    dialect: {
      createDriver: () => plainDriver(run),
      createAdapter: () => new MssqlAdapter(),
      createQueryCompiler: () => new Compiler(),
      createIntrospector: (db) => new MssqlIntrospector(db),
    },
  }).withSchema(schema);
}
