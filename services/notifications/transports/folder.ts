import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Settings } from '../../../platform/config.ts';
import { print } from '../../../platform/log.ts';
import type { OutgoingMail, Transport } from './transport.ts';

/** Without a mail server, each mail becomes a file. Ids sort by age, and so do the names. */
export function folderTransport(settings: Settings): Transport {
  const folder = path.join(settings.COMPLYARK_DATA_DIR, 'mail');

  // For files this small, the thread pool costs three times what the writes themselves do.
  function write({ id, message }: OutgoingMail): void {
    if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 });
    const draft = path.join(folder, `.${id}.part`);
    writeFileSync(draft, message, { mode: 0o600 });
    renameSync(draft, path.join(folder, `${id}.eml`));
  }

  return {
    atOnce: 25,
    async send(mail) {
      await setImmediate();
      try {
        write(mail);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        return { result: 'down', reason: `${folder} cannot be written to (${code})` };
      }
      if (settings.COMPLYARK_MAIL_ECHO) {
        print(`\nMail to ${mail.to}\nSubject: ${mail.subject}\n\n${mail.text}`);
      }
      return { result: 'sent' };
    },
    close() {},
  };
}
