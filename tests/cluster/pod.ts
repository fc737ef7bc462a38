import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';

/** One process, standing in for a pod. It keeps its ports through a restart. */
export class Pod {
  readonly name: string;
  readonly env: Record<string, string>;
  readonly #args: string[];
  #child?: ChildProcess;
  #asked = 0;
  log = '';

  constructor(name: string, args: string[], env: Record<string, string>) {
    this.name = name;
    this.#args = args;
    this.env = env;
  }

  async start() {
    if (this.#child) return;
    const child = fork(path.join(import.meta.dirname, 'replica.ts'), this.#args, {
      env: {
        ...this.env,
        TZ: process.env.TZ,
        NODE_COMPILE_CACHE: path.join(os.tmpdir(), 'complyark-compiled'),
      },
      execArgv: [],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    this.#child = child;
    for (const stream of [child.stdout!, child.stderr!])
      stream.on('data', (text) => (this.log += text));
    await this.#reply((message) => message === 'ready');
  }

  /** Resolves to the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGKILL') {
    const child = this.#child;
    this.#child = undefined;
    if (!child || child.exitCode !== null) return child?.exitCode;
    child.kill(signal);
    return (await once(child, 'exit'))[0];
  }

  /** Runs its jobs, and says whether there was any work. */
  async settle(): Promise<boolean> {
    if (!this.#child || this.name === 'gateway') return false;
    const id = ++this.#asked;
    this.#child.send(id);
    return (await this.#reply((message) => message.id === id)).worked;
  }

  #reply(isAnswer: (message: any) => boolean) {
    const child = this.#child!;
    return new Promise<any>((resolve, reject) => {
      const ended = () => reject(new Error(`${this.name} ended:\n${this.log.slice(-3000)}`));
      const listen = (message: unknown) => {
        if (!isAnswer(message)) return;
        child.off('message', listen).off('close', ended);
        resolve(message);
      };
      child.on('message', listen).once('close', ended);
    });
  }
}
