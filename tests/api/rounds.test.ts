import { afterEach, expect, test } from 'vitest';
import { close, edit, submit } from '../support/cases.ts';
import { onboard, signIn } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();

afterEach(() => app.clock.reset());

async function reminders(email: string) {
  const { items } = await (await signIn(app, email)).get('/api/app/notifications?search=due');
  return items.map(({ title }) => title).reverse();
}

test('the assignee is reminded before and after the due date, once each, and admins when it is late', async () => {
  app.clock.set('2031-03-01T06:00:00Z');
  const organisation = await onboard(app);
  const kavita = await organisation.addUser();
  const [open, shut] = [
    await submit(app.visitor(), organisation),
    await submit(app.visitor(), organisation),
  ];
  await edit(organisation.admin, open.path, { assigneeId: kavita.id });
  await close(organisation.admin, shut.path);

  for (const day of ['03-27', '03-28', '03-28', '03-29', '03-31', '04-01', '04-02', '04-23']) {
    app.clock.set(`2031-${day}T06:00:00Z`);
    await app.settle();
  }
  const late = ['DPR-2031-001 is 1 day overdue', 'DPR-2031-001 is 23 days overdue'];
  const all = ['DPR-2031-001 is due in 3 days', 'DPR-2031-001 is due today', ...late];
  expect(await reminders(kavita.email)).toEqual(all);
  expect(await reminders(organisation.admin.email)).toEqual(late);

  const mailed = (await app.mail.to(kavita.email)).map(({ text }) => text).join('\n');
  for (const title of all) expect(mailed).toContain(title);
});

test('a deactivated user’s open cases go to the successor, and closed ones stay', async () => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const [leaver, successor] = [
    await organisation.addUser(),
    await organisation.addUser({ firstName: 'Imran' }),
  ];
  const [open, shut] = [
    await submit(app.visitor(), organisation, {}, 'grievances'),
    await submit(app.visitor(), organisation),
  ];
  for (const { path } of [open, shut]) await edit(admin, path, { assigneeId: leaver.id });
  const { version } = await close(admin, shut.path);

  const { items } = await admin.get(`/api/app/users?search=${leaver.email}`);
  await admin.put(`/api/app/users/${leaver.id}`, {
    version: items[0].version,
    isActive: false,
    successorId: successor.id,
  });
  await app.settle();

  expect((await admin.get(open.path)).history.at(-1)).toMatchObject({
    step: 'ASSIGNED',
    actorName: 'ComplyArk',
    from: 'Kavita Rao',
    to: 'Imran Rao',
  });
  expect((await admin.get(shut.path)).assigneeId).toBe(leaver.id);
  expect((await admin.post(`${shut.path}/reopen`, { version, reason: 'More' })).assigneeId).toBe(
    admin.id,
  );
});

test('a deleted user’s open cases go to an admin when no successor is named', async () => {
  const organisation = await onboard(app);
  const leaver = await organisation.addUser();
  const { path } = await submit(app.visitor(), organisation);
  await edit(organisation.admin, path, { assigneeId: leaver.id });
  await organisation.admin.delete(`/api/app/users/${leaver.id}`);
  await app.settle();
  expect((await organisation.admin.get(path)).assigneeId).toBe(organisation.admin.id);
});
