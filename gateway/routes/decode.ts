/**
 * Turns JSON or a query string into a request message. protobufjs would coerce a wrong type
 * without a word, so types are checked here. Whether a value makes sense is for the service.
 */
import { invalid, invalidFields, type FieldProblem } from '../../platform/errors.ts';
import type { FieldShape } from '../../protos/contract.ts';
import { fieldsOf } from './table.ts';

type Message = Record<string, unknown>;

const INT32_LIMIT = 2 ** 31;
const MAX_LIST_LENGTH = 1000;

function isObject(value: unknown): value is Message {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function decodeValue(
  field: FieldShape,
  value: unknown,
  path: string,
  problems: FieldProblem[],
): unknown {
  const expected = (what: string): void =>
    void problems.push({ field: path, message: `${path} must be ${what}.` });

  switch (field.type) {
    case 'string':
      return typeof value === 'string' ? value.toWellFormed() : expected('text');
    case 'bool':
      return typeof value === 'boolean' ? value : expected('true or false');
    case 'int32':
      return Number.isInteger(value) && Math.abs(value as number) < INT32_LIMIT
        ? value
        : expected('a whole number');
    case 'enum':
      if (value === '') return undefined;
      return field.values?.includes(value as string)
        ? value
        : expected(`one of ${field.values?.join(', ')}`);
    default:
      return isObject(value)
        ? decodeFields(field.type, value, `${path}.`, problems)
        : expected('an object');
  }
}

function decodeFields(
  message: string,
  given: Message,
  prefix: string,
  problems: FieldProblem[],
): Message {
  const decoded: Message = {};
  for (const field of fieldsOf(message)) {
    const value = given[field.name];
    const path = prefix + field.name;
    if (value === undefined || value === null) continue;
    if (!field.repeated) {
      decoded[field.name] = decodeValue(field, value, path, problems);
    } else if (Array.isArray(value) && value.length <= MAX_LIST_LENGTH) {
      decoded[field.name] = value.map((item, at) =>
        decodeValue(field, item, `${path}.${at}`, problems),
      );
    } else {
      problems.push({ field: path, message: `${path} must be a list of at most 1,000 items.` });
    }
  }
  return decoded;
}

/** Null counts as absent, and unknown fields are ignored, so that a record can be sent back. */
export function decodeJson(message: string, body: unknown): Message {
  if (!isObject(body)) throw invalid('', 'The request body must be a JSON object.');
  const problems: FieldProblem[] = [];
  const decoded = decodeFields(message, body, '', problems);
  if (problems.length > 0) throw invalidFields(problems.slice(0, 30));
  return decoded;
}

function fromText(field: FieldShape, text: unknown): unknown {
  if (field.repeated) return [text].flat().join(',').split(',').filter(Boolean);
  if (field.type === 'int32' && /^-?\d+$/.test(text as string)) return Number(text);
  if (field.type === 'bool' && (text === 'true' || text === 'false')) return text === 'true';
  return text;
}

/** An empty value counts as absent. A list is repeated, or separated by commas. */
export function decodeQuery(message: string, query: Message): Message {
  const given = fieldsOf(message).filter((field) => query[field.name]);
  const typed = given.map((field) => [field.name, fromText(field, query[field.name])]);
  return decodeJson(message, Object.fromEntries(typed));
}
