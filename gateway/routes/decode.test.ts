import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isProblem } from '../../platform/errors.ts';
import { definitionOf } from '../../platform/rpc/wire.ts';
import { decodeJson, decodeQuery } from './decode.ts';
import { ENDPOINTS, fieldsOf } from './table.ts';

const LIST = 'audit.ListTrailRequest';
const MARK = 'notifications.MarkNotificationsReadRequest';
const EMAIL = 'notifications.Email';
const CALLER = 'platform.Caller';

function problemsIn(decode: () => unknown) {
  try {
    decode();
    return [];
  } catch (error) {
    if (!isProblem(error, 'VALIDATION_ERROR')) throw error;
    return error.fields.map((problem) => problem.message);
  }
}

test('nulls and unknown fields are left out, and empty values are kept', () => {
  const body = { search: '', page: 0, pageSize: null, colour: 'teal' };
  expect(decodeJson(LIST, body)).toEqual({ search: '', page: 0 });
});

test.each([
  [LIST, { search: 9876543210 }, 'search must be text.'],
  [LIST, { page: '2' }, 'page must be a whole number.'],
  [LIST, { page: 1.5 }, 'page must be a whole number.'],
  [LIST, { page: 2 ** 31 }, 'page must be a whole number.'],
  [MARK, { all: 'false' }, 'all must be true or false.'],
  [MARK, { ids: 'a' }, 'ids must be a list of at most 1,000 items.'],
  [MARK, { ids: ['a', null] }, 'ids.1 must be text.'],
  [CALLER, { role: 'KING' }, expect.stringMatching(/^role must be one of .*ORG_ADMIN/)],
  [EMAIL, { blocks: [{ link: [] }] }, 'blocks.0.link must be an object.'],
  [EMAIL, { blocks: [{ link: { url: 1 } }] }, 'blocks.0.link.url must be text.'],
  [LIST, [], 'The request body must be a JSON object.'],
])('%s refuses %j instead of coercing it', (message, body, problem) => {
  expect(problemsIn(() => decodeJson(message, body))).toEqual([problem]);
});

test('a list holds up to 1,000 items, and at most 30 mistakes are reported', () => {
  const problems = (length, item) =>
    problemsIn(() => decodeJson(MARK, { ids: Array.from({ length }, () => item) })).length;
  expect([problems(1000, 'a'), problems(1001, 'a'), problems(1000, 1)]).toEqual([0, 1, 30]);
});

test('half of a surrogate pair is replaced, so that the text can be stored', () => {
  expect(decodeJson(LIST, { search: 'a\ud83d' })).toEqual({ search: 'a\ufffd' });
});

test('a query string is read by the type of each field', () => {
  const query = { search: '007', page: '2', pageSize: '' };
  expect(decodeQuery(LIST, query)).toEqual({ search: '007', page: 2 });
  expect(decodeQuery(MARK, { ids: ['a,b', 'c'], all: 'false' })).toEqual({
    ids: ['a', 'b', 'c'],
    all: false,
  });
});

test('a query string that says something else, or says it twice, is refused', () => {
  expect(problemsIn(() => decodeQuery(LIST, { page: '1e3', search: ['a', 'b'] }))).toHaveLength(2);
  expect(problemsIn(() => decodeQuery(MARK, { all: 'yes' }))).toHaveLength(1);
});

test('any body for any route is refused in words, or crosses the wire unchanged', async () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer(), fc.array(fc.string()));
  for (const { contract, name, method } of ENDPOINTS) {
    const wire = definitionOf(contract)[name]!;
    const fields = Object.fromEntries(fieldsOf(method.input).map((field) => [field.name, value]));
    await fc.assert(
      fc.property(fc.record(fields, { requiredKeys: [] }), (body) => {
        if (problemsIn(() => decodeJson(method.input, body)).length > 0) return;
        const decoded = decodeJson(method.input, body);
        const arrived = wire.requestDeserialize(wire.requestSerialize(decoded));
        expect(arrived).toMatchObject(JSON.parse(JSON.stringify(decoded)));
      }),
      { numRuns: 25 },
    );
  }
});
