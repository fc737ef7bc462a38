import { conflict, found, notFound } from '../../../platform/errors.ts';
import { listInput, parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { fullName } from '../../../platform/text.ts';
import type { OwnCase, TrackingService } from '../../../protos/generated/requests.ts';
import { AUTOMATIC, changeCases, type CaseFile } from '../cases/case-file.ts';
import { correspondence } from '../cases/input.ts';
import { parseReference } from '../cases/kinds.ts';
import { entriesOf, findByReference } from '../cases/queries.ts';
import { openEntry, openRequester } from '../cases/sealed.ts';
import { move } from '../cases/steps.ts';
import { historyOf } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import { emailHash } from '../search/terms.ts';
import { loadStatuses } from '../statuses/statuses.ts';
import type { CaseRow } from '../tables.ts';
import { casesFrom } from './queries.ts';
import { ownCase, ownSummary } from './views.ts';

function checkWritable({ isOpen, emailConfirmed }: CaseRow): void {
  if (!emailConfirmed) throw conflict('Confirm that you sent this case first.');
  if (!isOpen)
    throw conflict('This case is closed. Send a new request, or a grievance about the answer.');
}

export function trackingHandlers(desk: Desk): Handlers<typeof TrackingService> {
  const { db, keyring } = desk;

  async function hashOf(caller: Caller): Promise<string> {
    return emailHash(await keyring.vaultOf(caller.organisationId), caller.email);
  }

  /** Someone else's reference is as absent as one that was never given out. */
  async function own(caller: Caller, reference: string): Promise<CaseRow> {
    const numbered = parseReference(reference);
    const row = numbered && (await findByReference(db, scopeOf(caller), numbered));
    if (row?.emailHash !== (await hashOf(caller))) throw notFound('case');
    return row;
  }

  async function present(caller: Caller, row: CaseRow): Promise<OwnCase> {
    return ownCase(row, {
      requester: openRequester(await keyring.vaultOf(row.organisationId), row),
      history: await historyOf(desk, row),
      statuses: await loadStatuses(db),
      businessName: (await desk.organisation(scopeOf(caller))).businessName,
    });
  }

  async function change(
    caller: Caller,
    row: CaseRow,
    work: (file: CaseFile) => Promise<void>,
  ): Promise<void> {
    const name = fullName(openRequester(await keyring.vaultOf(row.organisationId), row));
    await changeCases(
      desk,
      { scope: scopeOf(caller), name, timeZone: caller.timeZone },
      [row.id],
      (file) => {
        // Staff may have corrected the address in the meantime.
        if (file.row.emailHash !== row.emailHash) throw notFound('case');
        return work(file);
      },
    );
  }

  return {
    async listOwnCases(request, caller) {
      const { items, total } = await casesFrom(
        db,
        scopeOf(caller),
        await hashOf(caller),
        parse(listInput, request),
      );
      const statuses = await loadStatuses(db);
      return { items: items.map((row) => ownSummary(row, statuses)), total };
    },

    getOwnCase: async ({ reference }, caller) => present(caller, await own(caller, reference)),

    async confirmOwnCase({ reference }, caller) {
      await change(caller, await own(caller, reference), async (file) => {
        if (file.row.emailConfirmed) return;
        file.set({ emailConfirmed: 1 });
        await file.record('EMAIL_CONFIRMED');
        await file.emit('requests.CaseEmailConfirmed');
      });
      return present(caller, await own(caller, reference));
    },

    async sendMessage({ reference, ...request }, caller) {
      const { text, fileIds } = parse(correspondence, request);
      const row = await own(caller, reference);
      checkWritable(row);
      const files = await desk.claimFiles(scopeOf(caller), fileIds, row.id);
      await change(caller, row, async (file) => {
        checkWritable(file.row);
        const position = await file.record('REQUESTER_MESSAGE', { text, files });
        await file.emit('requests.CaseMessageReceived', { position });
        const { of, first, submitted } = file.statuses;
        if (of(file.row).meaning === 'AWAITING_REQUESTER')
          await move(file, first('IN_PROGRESS') ?? submitted, AUTOMATIC);
      });
      return present(caller, await own(caller, reference));
    },

    async *downloadOwnFile({ reference, fileId }, caller) {
      const row = await own(caller, reference);
      const { submission, messages } = await present(caller, row);
      const visible = [submission, ...messages].flatMap(({ files }) => files);
      const wanted = found(
        visible.find(({ id }) => id === fileId),
        'file',
      );
      yield* desk.readFile({ organisationId: row.organisationId, id: fileId });

      await change(caller, row, async (file) => {
        // Her first whole download of what staff sent is their proof of delivery.
        const steps = (await entriesOf(file.tx, [row]))
          .map((entry) => openEntry(file.vault, entry))
          .filter(({ files }) => files.some(({ id }) => id === fileId));
        const isFirstCollection = steps.every(({ step }) => step === 'REPLY' || step === 'CLOSED');
        if (isFirstCollection) await file.record('FILE_COLLECTED', { files: [wanted] });
        await file.emit('requests.CaseFileDownloaded', { fileId });
      });
    },
  };
}
