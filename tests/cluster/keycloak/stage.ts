/** One Keycloak and one installation for every test, which ran without Keycloak at first. */
import { rmSync } from 'node:fs';
import { afterAll, beforeAll } from 'vitest';
import { chromium, type Browser } from '@playwright/test';
import { turnOnTwoStep } from '../../support/accounts.ts';
import { scratchFolder, startApp, type App } from '../../support/app.ts';
import { findBrowser } from '../../support/find-browser.ts';
import { onboard, type Organisation } from '../../support/people.ts';
import { openKeycloak, type Keycloak, type Realm } from './realm.ts';

async function accountsFromBefore(app: App, realm: Realm) {
  const { addUser } = await onboard(app);
  const [plain, careful, namesake] = [await addUser(), await addUser(), await addUser()];
  const { secret } = await turnOnTwoStep(app, careful);
  await realm.addStranger(namesake.email);
  return { plain, careful, secret, namesake };
}

export interface Stage {
  keycloak: Keycloak;
  realm: Realm;
  app: App;
  browser: Browser;
  kaveri: Organisation;
  before: Awaited<ReturnType<typeof accountsFromBefore>>;
  /** Starts ComplyArk again on the same data and port. */
  restart(settings?: Record<string, string>): Promise<void>;
}

/** It is filled in before the first test. */
export function stageForSuite() {
  const stage = {} as Stage;
  const folder = scratchFolder();
  const running = new AsyncDisposableStack();
  running.defer(() => rmSync(folder, { recursive: true, force: true }));

  beforeAll(async () => {
    stage.keycloak = await openKeycloak(folder);
    running.defer(stage.keycloak.close);
    const { realm } = Object.assign(stage, { realm: stage.keycloak.realm });
    const place = {
      COMPLYARK_DATA_DIR: `${folder}/data`,
      PORT: new URL(realm.settings.COMPLYARK_PUBLIC_URL!).port,
    };
    stage.restart = async (settings = realm.settings) => {
      await stage.app?.stop();
      stage.app = await startApp({ ...place, ...settings });
      await stage.app.settle();
    };
    running.defer(() => stage.app?.stop());

    await stage.restart({});
    stage.before = await accountsFromBefore(stage.app, realm);
    await stage.restart();
    stage.kaveri = await onboard(stage.app);
    stage.browser = running.use(await chromium.launch({ executablePath: findBrowser() }));
  }, 900_000);

  afterAll(() => running.disposeAsync());
  return stage;
}
