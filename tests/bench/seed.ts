import { DAY } from '../../platform/clock.ts';
import { IntakeService } from '../../protos/generated/requests.ts';
import { ON_SQLITE, startApp } from '../support/app.ts';
import { onboard } from '../support/people.ts';
import { person } from './people.ts';

const DAYS = 60;
const AT_ONCE = 100;

/**
 * Fills a data folder through the real services, over sixty days. Every case is left open and
 * half are overdue, which is the most work that lists and the dashboard can be given.
 */
export async function seed(dataDir: string, cases: number) {
  const app = await startApp({
    ...ON_SQLITE,
    COMPLYARK_DATA_DIR: dataDir,
    COMPLYARK_SQL_GUARD: 'off',
  });
  const { key, admin } = await onboard(app);
  const intake = app.connect(IntakeService);
  for (let done = 0; done < cases; done += AT_ONCE) {
    app.clock.set(new Date(Date.now() - Math.floor(DAYS * (1 - done / cases)) * DAY));
    await Promise.all(
      Array.from({ length: AT_ONCE }, () =>
        intake.submitRequest({ organisationKey: key, ...person() }),
      ),
    );
  }
  app.clock.reset();
  await app.settle();
  await app.stop();
  return { key, username: admin.email };
}
