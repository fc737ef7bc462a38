import { readSettings, unknownSettings, type Settings } from '../config.ts';
import { Problem, SetupError } from '../errors.ts';
import { print } from '../log.ts';
import { VERSION } from '../package.ts';
import { listParked, migrate, replay, resetPassword } from './operator.ts';
import { start } from './start.ts';

const HELP = `Usage: complyark <command>

  start [--demo]             Run ComplyArk. --demo adds fictional data and a mailbox page.
  serve <gateway|service>    Run one part, as a cluster does.
  migrate [service]          Bring the database up to date, and exit.
  reset-password [username]  Give an account (complyarkadmin unless named) a temporary password.
  parked-events              List the events that kept failing.
  replay-events [event id]   Try one parked event again, or all of them.
  --version

Settings are environment variables, such as PORT and COMPLYARK_DATA_DIR: see docs/configuration.md.`;

interface Command {
  /** What its one optional argument may look like. */
  accepts?: RegExp;
  run(settings: Settings, argument?: string): Promise<void>;
}

const COMMANDS = new Map<string, Command>([
  ['start', { accepts: /^--demo$/, run: start }],
  [
    'serve',
    { accepts: /^[^-]/, run: async (...given) => (await import('./serve.ts')).serve(...given) },
  ],
  ['migrate', { accepts: /^[^-]/, run: migrate }],
  ['reset-password', { accepts: /^[^-]/, run: resetPassword }],
  ['parked-events', { run: listParked }],
  ['replay-events', { accepts: /^[^-]/, run: replay }],
]);

async function main([name = 'help', ...rest]: string[]): Promise<void> {
  if (name === 'help' || [name, ...rest].some((word) => /^(--help|-h)$/.test(word)))
    return print(HELP);
  if (name === '--version') return print(VERSION);

  const command = COMMANDS.get(name);
  if (!command) throw new SetupError(`There is no command "${name}". See complyark --help.`);
  const unexpected = rest.find((word, at) => at > 0 || !command.accepts?.test(word));
  if (unexpected)
    throw new SetupError(`${name} does not take "${unexpected}". See complyark --help.`);

  for (const setting of unknownSettings(process.env)) {
    process.stderr.write(`${setting} is not a ComplyArk setting, and is ignored.\n`);
  }
  await command.run(readSettings(process.env), rest[0]);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof SetupError || error instanceof Problem)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exitCode = 1;
}
