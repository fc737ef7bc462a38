import { beforeAll, expect, test } from 'vitest';
import { refusal, type Client } from '../support/client.ts';
import { onboard, organisationDetails, platformAdmin, signIn } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/admin/organisations';
let root: Client;

beforeAll(async () => {
  root = await platformAdmin(app);
});

test('onboarding gives a request link and an admin whose password is shown once', async () => {
  const details = await organisationDetails(root, {
    contactEmail: ' Meera@Example.com ',
    contactPhone: '098765-43210',
  });
  const { organisation, admin } = await root.post(path, details);

  expect(organisation).toMatchObject({
    contactEmail: 'meera@example.com',
    contactPhone: '+919876543210',
    industryName: 'E-commerce',
    requestPageUrl: `${app.url}/request/${organisation.requestPageKey}`,
  });
  expect(JSON.stringify(await root.get(`${path}/${organisation.id}`))).not.toContain(
    admin.temporaryPassword,
  );
  const meera = await signIn(app, admin.email, admin.temporaryPassword);
  expect((await refusal(meera.get('/api/app/organisation'))).code).toBe('PASSWORD_CHANGE_REQUIRED');
});

test('every mistake in the form is named at once', async () => {
  const { fields } = await refusal(root.post(path, { contactEmail: 'arjun@', contactPhone: '12' }));
  expect(fields).toEqual([
    'businessName',
    'businessAddress',
    'industryId',
    'contactPersonName',
    'contactEmail',
    'contactPhone',
    'noOfUsers',
  ]);
});

test('a double click makes one organisation', async () => {
  const details = await organisationDetails(root, { businessName: 'Twice Traders' });
  const answers = await Promise.all([
    root.send('POST', path, details),
    root.send('POST', path, details),
  ]);
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 409]);
  expect(answers.find(({ status }) => status === 409)!.body.fields[0].field).toBe('contactEmail');
  expect((await root.get(`${path}?search=twice`)).total).toBe(1);
});

test('an edit changes only what was sent, and search and filters follow it', async () => {
  const { id } = await onboard(app, { remarks: 'Pilot' });
  const edited = await root.put(`${path}/${id}`, {
    version: 1,
    businessName: 'सरस्वती बुक्स',
    isActive: false,
  });
  expect(edited).toMatchObject({ remarks: 'Pilot', isActive: false, version: 2 });

  const search = `${path}?search=${encodeURIComponent('सरस्वती')}`;
  expect((await root.get(`${search}&isActive=false`)).items).toMatchObject([{ id }]);
  expect((await root.get(`${search}&isActive=true`)).total).toBe(0);
  expect((await refusal(root.put(`${path}/${id}`, { version: 1, remarks: '' }))).code).toBe(
    'STALE_VERSION',
  );
});

test('a new request link ends the old one, and deactivation ends both', async () => {
  const { id, key } = await onboard(app);
  const page = (pageKey: string) =>
    app.visitor().send('GET', `/api/external/organisation-info/${pageKey}`);
  expect((await page(key)).body.businessName).toBe('Kaveri Stores');

  const { requestPageKey, version } = await root.post(`${path}/${id}/request-link`);
  expect([(await page(key)).status, (await page(requestPageKey)).status]).toEqual([404, 200]);

  await root.put(`${path}/${id}`, { version, isActive: false });
  expect((await page(requestPageKey)).status).toBe(404);
});

test('the dashboard counts what is there', async () => {
  const before = await root.get('/api/admin/dashboard/summary');
  await onboard(app, { businessName: 'Newest Ltd' });
  const after = await root.get('/api/admin/dashboard/summary');
  expect(after).toMatchObject({
    organisations: before.organisations + 1,
    activeOrganisations: before.activeOrganisations + 1,
    organisationUsers: before.organisationUsers + 1,
    industries: 17,
    systemAdmins: 1,
  });
  expect(after.newest[0].businessName).toBe('Newest Ltd');
});

test('an admin sets the privacy contact and zone of their own organisation alone', async () => {
  const [ours, theirs] = [await onboard(app), await onboard(app)];
  const privacyContact = { name: 'Farah', email: 'dpo@example.com', phone: '' };
  const edit = { version: 1, timeZone: 'Asia/Dubai', privacyContact };

  expect((await refusal((await ours.addUser()).put('/api/app/organisation', edit))).status).toBe(
    403,
  );
  expect(
    (await refusal(ours.admin.put('/api/app/organisation', { ...edit, timeZone: 'Mars/Base' })))
      .fields,
  ).toEqual(['timeZone']);
  expect(await ours.admin.put('/api/app/organisation', { ...edit, id: theirs.id })).toMatchObject({
    id: ours.id,
    privacyContact,
  });
  expect(await theirs.admin.get('/api/app/organisation')).toMatchObject({
    timeZone: 'Asia/Kolkata',
    privacyContact: { name: 'Arjun Mehta', phone: '' },
  });
});

test('staff cannot reach the admin routes, nor a system admin the staff ones', async () => {
  const { id, admin } = await onboard(app);
  expect((await refusal(admin.get(`${path}/${id}`))).status).toBe(403);
  expect((await refusal(root.get('/api/app/organisation'))).status).toBe(403);
});
