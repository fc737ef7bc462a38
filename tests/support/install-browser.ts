/** Makes sure that the browser tests have Chrome or Chromium. */
import { spawnSync } from 'node:child_process';
import { findBrowser } from './find-browser.ts';

function run(command: string, ...args: string[]) {
  return (
    spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0
  );
}

// The system's package brings the libraries that a bare server lacks, but only root can add it.
if (!findBrowser() && process.getuid?.() === 0 && run('apt-get', 'update', '-qq')) {
  run('apt-get', 'install', '-y', '-qq', 'chromium', 'fonts-noto-core');
}
if (!findBrowser()) run('playwright', 'install', 'chromium');
if (!findBrowser()) {
  process.stderr.write(
    'No browser could be installed. Install Chrome or Chromium, or set CHROME_PATH.\n',
  );
  process.exit(1);
}
