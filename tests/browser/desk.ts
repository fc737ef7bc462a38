/** Sets the request desk up for a test, through the API. */
import type { Client } from '../support/client.ts';

export async function askFor(admin: Client, ...identifiers: object[]) {
  const { version } = await admin.get('/api/app/desk-settings');
  await admin.put('/api/app/desk-settings', { version, identifiers });
}

/** Logs a letter that arrived so many days ago. The usual period is 30 days. */
export async function logLetter(staff: Client, daysAgo: number, details = {}, collection = 'dpr') {
  const receivedOn = new Date(Date.now() - daysAgo * 86_400_000).toLocaleDateString('sv-SE', {
    timeZone: 'Asia/Kolkata',
  });
  const { id, reference } = await staff.post(`/api/app/${collection}`, {
    firstName: 'Meera',
    requestType: collection === 'dpr' ? 'ERASURE' : undefined,
    comment: 'Please help.',
    channel: 'POST',
    receivedOn,
    ...details,
  });
  return { id, reference, path: `/api/app/${collection}/${id}` };
}
