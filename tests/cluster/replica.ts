/** `complyark serve`, with a clock and jobs that the test can reach from outside. */
import { readFileSync } from 'node:fs';
import { startReplica } from '../../dist/platform/cli/serve.js';
import { readSettings, unknownSettings } from '../../dist/platform/config.js';

const [command, name] = process.argv.slice(2);
const unknown = unknownSettings(process.env);
if (command !== 'serve' || unknown.length > 0)
  throw new Error(`The chart is wrong: ${command} ${unknown.join(' ')}`);

const clock = {
  now: () => new Date(Date.now() + Number(readFileSync(process.env.CLOCK_FILE!, 'utf8'))),
};
process.on('disconnect', () => process.exit());
const replica = await startReplica(name, readSettings(process.env), clock);

process.on('message', async (id: number) =>
  process.send!({ id, worked: (await replica.backend?.settle()) ?? false }),
);
process.once('SIGTERM', async () => {
  await replica.stop();
  // Nothing but this channel may keep the process alive.
  process.channel?.unref();
});
process.send!('ready');
