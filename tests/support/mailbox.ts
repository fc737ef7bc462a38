import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import PostalMime, { type Email } from 'postal-mime';

/** The .eml files that the product writes when it has no SMTP server. */
export class Mailbox {
  readonly #folder: string;
  readonly #settle: () => Promise<void>;
  readonly #parsed = new Map<string, Email>();

  constructor(dataDir: string, settle = async () => {}) {
    this.#folder = path.join(dataDir, 'mail');
    this.#settle = settle;
  }

  /** Everything sent to an address, oldest first. */
  async to(address: string) {
    await this.#settle();
    const names = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
    const mails: Email[] = [];
    for (const name of names.filter((each) => each.endsWith('.eml')).sort()) {
      const mail =
        this.#parsed.get(name) ??
        (await PostalMime.parse(readFileSync(path.join(this.#folder, name))));
      this.#parsed.set(name, mail);
      if (mail.to?.some((to) => to.address === address)) mails.push(mail);
    }
    return mails;
  }

  /** The newest mail to an address whose subject matches, waiting for one if need be. */
  async latest(address: string, subject = /./) {
    for (let tries = 0; tries < 100; tries++) {
      const mail = (await this.to(address)).findLast((each) => subject.test(each.subject ?? ''));
      if (mail)
        return {
          ...mail,
          subject: mail.subject ?? '',
          text: mail.text ?? '',
          html: mail.html ?? '',
        };
      await setTimeout(100);
    }
    throw new Error(`No mail to ${address} has a subject like ${subject}.`);
  }

  async code(address: string) {
    const { text } = await this.latest(address, /code/i);
    return /^\s*(\d{6})\s*$/m.exec(text)![1]!;
  }
}
