import { randomUUID } from 'node:crypto';
import { DeliveryService } from '../../protos/generated/notifications.ts';
import type { App } from './app.ts';
import { uniqueEmail } from './people.ts';

const organisationId = randomUUID();

export function anEmail(overrides = {}) {
  return {
    key: randomUUID(),
    organisationId,
    to: uniqueEmail('rina'),
    subject: 'We have your request',
    blocks: [{ paragraph: 'Thank you for writing.' }],
    ...overrides,
  };
}

/** Queues mail as another service would. */
export function sendEmails(app: App, ...emails: ReturnType<typeof anEmail>[]) {
  return app.connect(DeliveryService).sendEmails({ emails });
}
