/** Against a real Keycloak. It is slow to start, so these share one, and one file. */
import { describe, expect, test } from 'vitest';
import { accountTests } from './keycloak/accounts.ts';
import { bearerTokenTests } from './keycloak/bearer-tokens.ts';
import { browserTests } from './keycloak/browser.ts';
import { outageTests } from './keycloak/outage.ts';
import { passwordTests } from './keycloak/passwords.ts';
import { IS_BORROWED } from './keycloak/realm.ts';
import { stageForSuite } from './keycloak/stage.ts';
import { switchingOnTests } from './keycloak/switching-on.ts';

const stage = stageForSuite();

describe('switching Keycloak on', () => switchingOnTests(stage));
describe('accounts', () => accountTests(stage));
describe('passwords', () => passwordTests(stage));
describe('bearer tokens', () => bearerTokenTests(stage));
describe('in a browser, with two gateways', () => browserTests(stage));

describe.skipIf(IS_BORROWED)('with a server of our own', () => {
  outageTests(stage);

  test('nothing but browsers has used the public address', () => {
    const agents = stage.keycloak.server!.publicRequests.map(
      ({ headers }) => headers['user-agent'],
    );
    expect([...new Set(agents)]).toEqual([expect.stringContaining('Chrome')]);
  });
});
