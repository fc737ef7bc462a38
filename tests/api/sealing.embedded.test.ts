import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ON_SQLITE } from '../support/app.ts';
import { close, submit } from '../support/cases.ts';
import { onboard, requester } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite(ON_SQLITE);

test('nothing that a requester gave is readable in any database or stored file', async () => {
  const organisation = await onboard(app);
  const { admin, key } = organisation;
  const rina = await requester(app, key, 'zebra@example.com');
  const file = await rina.upload(
    `/api/external/files?organisationKey=${key}`,
    'zebra.txt',
    'zebra',
  );
  const sent = await submit(rina, organisation, {
    firstName: 'Zebra',
    lastName: 'Zebrason',
    phone: '9123454321',
    comment: 'zebra',
    requestType: 'NOMINATION',
    identifiers: [{ label: 'Username', value: 'zebra' }],
    nominees: [{ name: 'Zebra', email: 'zebra2@example.com' }],
    fileIds: [file.id],
  });
  await admin.post(`${sent.path}/notes`, { text: 'zebra' });
  await rina.post(`${sent.own}/messages`, { text: 'zebra' });
  await close(admin, sent.path, { closureComment: 'zebra' });
  await app.settle();

  const holding = (marker: RegExp) =>
    readdirSync(app.dataDir, { recursive: true, withFileTypes: true })
      .filter(
        (entry) =>
          entry.isFile() && !entry.name.endsWith('.eml') && !/-shm$|^lock/.test(entry.name),
      )
      .filter((entry) =>
        marker.test(readFileSync(path.join(entry.parentPath, entry.name), 'latin1')),
      )
      .map((entry) => entry.name);
  expect(holding(/zebra|9123454321/i)).toEqual([]);
  // The same look does find what is not sealed.
  expect(holding(/Kaveri Stores/)).not.toEqual([]);
});
