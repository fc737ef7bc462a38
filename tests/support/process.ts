import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { scratchFolder } from './app.ts';
import { Mailbox } from './mailbox.ts';

const LAUNCHER = path.resolve(import.meta.dirname, '../../platform/launch/complyark.js');

interface How {
  /** The program and its first arguments. */
  command?: string[];
  args?: string[];
  cwd?: string;
}

/** Runs the real command, with no settings but those given. */
export function run(settings: Record<string, string>, how: How = {}) {
  const { command = [process.execPath, LAUNCHER], args = ['start'], cwd } = how;
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(COMPLYARK_|npm_)/.test(name),
  );
  const child = spawn(command[0]!, [...command.slice(1), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...settings },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([code]) => ({ code: code as number | null, output }));
  return { child, ended, output: () => output };
}

/** Starts the product as its own process, and waits until it says that it is running. */
export async function launch(settings: Record<string, string> = {}, how: How = {}) {
  const dataDir = settings.COMPLYARK_DATA_DIR ?? scratchFolder();
  const { child, ended, output } = run(
    { PORT: '0', ...settings, COMPLYARK_DATA_DIR: dataDir },
    how,
  );
  await new Promise<void>((resolve, reject) => {
    const check = () => {
      if (!output().includes('Ctrl+C')) return;
      child.stdout.off('data', check);
      resolve();
    };
    child.stdout.on('data', check);
    void ended.then(() => reject(new Error(`It did not start:\n${output()}`)));
  });
  const signal = (name: NodeJS.Signals) => {
    child.kill(name);
    return ended;
  };
  return {
    url: /running at (\S+)/.exec(output())![1]!,
    pid: child.pid!,
    dataDir,
    output,
    mail: new Mailbox(dataDir),
    kill: () => signal('SIGKILL'),
    stop: () => signal('SIGTERM'),
  };
}
