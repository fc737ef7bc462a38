import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

/** A real SMTP server that files what it takes where a Mailbox looks, named so as to sort by age. */
export async function startMailServer(dataDir: string) {
  const folder = path.join(dataDir, 'mail');
  mkdirSync(folder, { recursive: true });
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 1,
    async onData(stream, _session, done) {
      const message = await buffer(stream).catch(() => undefined);
      if (!message) return done(new Error('The sender hung up.'));
      const file = path.join(folder, /^Message-ID:\s+<([^@]+)/im.exec(message.toString())![1]!);
      writeFileSync(file, message);
      renameSync(file, `${file}.eml`);
      done();
    },
  });
  // A killed pod resets its connections.
  server.on('error', () => {});
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    [Symbol.asyncDispose]: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
