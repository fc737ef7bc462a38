import { parse } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { close, edit, statusWith, submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
let organisation: Organisation;
let admin: Organisation['admin'];
let kavita: Organisation['admin'];

const PEOPLE = [
  {
    firstName: 'Rina',
    lastName: 'Das',
    email: 'rina.das@example.com',
    phone: '98765 43210',
    receivedOn: '2031-01-05',
  },
  {
    firstName: 'प्रिया',
    lastName: 'शर्मा',
    email: 'ps1@example.com',
    requestType: 'ERASURE',
    receivedOn: '2031-02-03',
  },
  {
    firstName: 'José',
    lastName: 'D’Souza',
    identifiers: [{ label: 'Customer', value: 'KS-00412' }],
    receivedOn: '2031-02-20',
  },
  {
    firstName: 'عائشہ',
    phone: '+44 20 7946 0123',
    comment: '=HYPERLINK("x")',
    receivedOn: '2031-02-25',
  },
  { firstName: 'Rinku', lastName: 'Om', comment: 'One, "two"\nthree', receivedOn: '2031-03-01' },
];

beforeAll(async () => {
  app.clock.set('2031-03-01T06:00:00Z');
  organisation = await onboard(app);
  admin = organisation.admin;
  kavita = await organisation.addUser();
  const paths: string[] = [];
  for (const person of PEOPLE) {
    const { id } = await admin.post('/api/app/dpr', {
      requestType: 'ACCESS',
      comment: 'Please.',
      channel: 'POST',
      ...person,
    });
    paths.push(`/api/app/dpr/${id}`);
  }
  await edit(admin, paths[1]!, {
    assigneeId: kavita.id,
    statusId: (await statusWith(admin, 'ESCALATED')).id,
  });
  await close(admin, paths[4]!);
  await submit(app.visitor(), organisation, {}, 'grievances');
});

/** The numbers of the references listed, having checked the total from a page that is not the last. */
async function listed(query: string) {
  const { items, total } = await admin.get(`/api/app/dpr?${query}`);
  expect([total, (await admin.get(`/api/app/dpr?${query}&pageSize=1`)).total]).toEqual([
    items.length,
    items.length,
  ]);
  return items.map(({ reference }) => Number(reference.split('-')[2]));
}

test.each([
  ['', [4, 3, 2, 1]],
  ['state=ALL', [5, 4, 3, 2, 1]],
  ['state=CLOSED', [5]],
  ['state=OVERDUE', [1]],
  ['state=DUE_SOON', [2]],
  ['requestType=ERASURE', [2]],
  ['from=2031-02-03&to=2031-02-20', [3, 2]],
  ['sort=dueOn', [1, 2, 3, 4]],
  ['sort=-reference&state=ALL', [5, 4, 3, 2, 1]],
  ['sort=-requestType', [2, 4, 3, 1]],
  ['sort=-status&state=ALL', [5, 2, 4, 3, 1]],
  ['search=rin&state=OPEN', [1]],
])('the list for "%s" is %j', async (query, numbers) => {
  expect(await listed(query)).toEqual(numbers);
});

test('the list filters by assignee and by several statuses', async () => {
  const statusIds = [
    (await statusWith(admin, 'ESCALATED')).id,
    (await statusWith(admin, 'CLOSED')).id,
  ];
  expect(await listed(`assigneeId=${kavita.id}`)).toEqual([2]);
  expect(await listed(`statusIds=${statusIds.join(',')}`)).toEqual([5, 2]);
});

test.each([
  ['RIN', [5, 1]],
  ['das  rina', [1]],
  ['rina om', []],
  ['om', [5]],
  [' Rina.Das@Example.com ', [1]],
  ['rina.das@exa', [1]],
  ['प्रिया', [2]],
  ['शर्', [2]],
  ['عائشہ', [4]],
  ['jose', [3]],
  ["d'souza", [3]],
  ['souza', [3]],
  ['ks-00412', [3]],
  ['+91 98765-43210', [1]],
  ['098765 43210', [1]],
  ['98765', [1]],
  ['९८७६५४३२१०', [1]],
  ['+442079460123', [4]],
  ['dpr-2031-002', [2]],
  ['DPR 2031 2', [2]],
  ['003', [3]],
  ['DPR-2031', [5, 4, 3, 2, 1]],
  ['GRV-2031-001', []],
  ['%', []],
])('a search for "%s" finds %j, closed cases included', async (search, numbers) => {
  expect(await listed(`search=${encodeURIComponent(search)}`)).toEqual(numbers);
});

test.each([
  ['pageSize=201', 'pageSize'],
  ['page=0', 'page'],
  ['page=two', 'page'],
  ['sort=firstName', 'sort'],
  ['from=2031-02-30', 'from'],
  ['from=2031-02-02&to=2031-02-01', 'to'],
])('"%s" is refused', async (query, field) => {
  expect((await refusal(admin.get(`/api/app/dpr?${query}`))).fields).toEqual([field]);
});

test('the tiles count each status', async () => {
  const { statuses, overdue } = await admin.get('/api/app/dpr/counts');
  expect(Object.fromEntries(statuses.map(({ name, count }) => [name, count]))).toEqual({
    Submitted: 3,
    'In progress': 0,
    Reassigned: 0,
    'Awaiting information': 0,
    Escalated: 1,
    Closed: 1,
  });
  expect(overdue).toBe(1);
});

test('the dashboard shows an admin every overdue case, and a user their own', async () => {
  const all = await admin.get('/api/app/dashboard/summary');
  expect(all.dpr).toMatchObject({
    open: 4,
    assignedToMe: 3,
    overdue: 1,
    dueSoon: 1,
    closed: 1,
    closedOnTime: 1,
    escalated: [{ firstName: 'Rina', daysLeft: -25, assigneeName: 'Arjun Mehta' }],
  });
  expect(all.grievances.open).toBe(1);
  expect((await kavita.get('/api/app/dashboard/summary')).dpr).toMatchObject({
    assignedToMe: 1,
    overdue: 0,
    escalated: [],
    myNext: [{ firstName: 'प्रिया', daysLeft: 4 }],
  });
  expect((await (await onboard(app)).admin.get('/api/app/dashboard/summary')).dpr.open).toBe(0);
});

test('the export follows the filters, opens in a spreadsheet and keeps formulas as text', async () => {
  const { bytes, headers } = await admin.send(
    'GET',
    '/api/app/dpr/export?state=ALL&sort=reference&from=2031-02-01',
  );
  expect(headers.get('content-disposition')).toContain('requests-2031-03-01.csv');
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(parse(bytes, { bom: true, columns: true })).toMatchObject([
    {
      Reference: 'DPR-2031-002',
      'First name': 'प्रिया',
      Status: 'Escalated',
      'Assigned to': 'Kavita Rao',
    },
    { Identifiers: 'Customer: KS-00412' },
    { Details: `'=HYPERLINK("x")` },
    {
      Details: 'One, "two"\nthree',
      Outcome: 'Fulfilled',
      'Closed at': '2031-03-01 11:30',
      'Closed on time': 'Yes',
    },
  ]);
  const theirs = await (await onboard(app)).admin.get('/api/app/dpr/export?state=ALL');
  expect(parse(theirs, { bom: true })).toHaveLength(1);
});

test('a list that was just read shows an arrival, a change and a deletion at once', async () => {
  const own = await onboard(app);
  const states = async () => {
    const answers = [
      await own.admin.get('/api/app/dpr?state=ALL'),
      await own.admin.get('/api/app/dpr?state=ALL'),
    ];
    expect(answers[0]).toEqual(answers[1]);
    return answers[0].items.map(({ email, statusName }) => `${email} ${statusName}`);
  };
  expect(await states()).toEqual([]);
  const { path } = await submit(app.visitor(), own, { email: 'old@example.com' });
  expect(await states()).toEqual(['old@example.com Submitted']);
  await own.admin.put(`${path}/contact`, { version: 1, email: 'new@example.com' });
  expect(await states()).toEqual(['new@example.com Submitted']);
  await close(own.admin, path);
  expect(await states()).toEqual(['new@example.com Closed']);
  await own.admin.delete(path);
  expect(await states()).toEqual([]);
});
