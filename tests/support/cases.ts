import type { Client } from './client.ts';
import { uniqueEmail, type Organisation } from './people.ts';

export function requestDetails(organisation: Pick<Organisation, 'key'>, overrides = {}) {
  return {
    organisationKey: organisation.key,
    firstName: 'Rina',
    lastName: 'Das',
    email: uniqueEmail('person'),
    requestType: 'ACCESS',
    comment: 'Please send me what you hold about me.',
    ...overrides,
  };
}

/** Sends a case from the request page. `path` is where staff find it, `own` where she does. */
export async function submit(
  sender: Client & { email?: string },
  organisation: Organisation,
  overrides = {},
  collection = 'dpr',
) {
  const details = requestDetails(organisation, {
    ...(sender.email && { email: sender.email }),
    ...overrides,
  });
  const receipt = await sender.post(`/api/external/${collection}/submit`, details);
  const { items } = await organisation.admin.get(
    `/api/app/${collection}?search=${receipt.reference}`,
  );
  const id = items[0].id as string;
  return {
    ...receipt,
    id,
    email: details.email,
    path: `/api/app/${collection}/${id}`,
    own: `/api/external/cases/${receipt.reference}`,
  };
}

export async function statusWith(staff: Client, meaning: string) {
  const { items } = await staff.get('/api/app/request-statuses');
  return items.find((status: any) => status.meaning === meaning);
}

/** Edits a case from its latest version. */
export async function edit(staff: Client, path: string, changes: object) {
  const { version } = await staff.get(path);
  return staff.put(path, { version, ...changes });
}

export async function close(staff: Client, path: string, closing = {}) {
  const { id: statusId } = await statusWith(staff, 'CLOSED');
  return edit(staff, path, {
    statusId,
    outcome: 'FULFILLED',
    closureComment: 'All done.',
    ...closing,
  });
}

export function steps(entries: { step: string }[]) {
  return entries.map(({ step }) => step);
}
