/** What staff write on a case, the files on it, and where it is sent. */
import { z } from 'zod';
import { found } from '../../../platform/errors.ts';
import { optionalEmail, optionalPhone, parse, version } from '../../../platform/input.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { CaseService } from '../../../protos/generated/requests.ts';
import { correspondence } from '../cases/input.ts';
import { openRequester, type Requester } from '../cases/sealed.ts';
import { move } from '../cases/steps.ts';
import { historyOf } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import { deleteTerms, insertTerms } from '../search/queries.ts';
import { emailHash, termsOf } from '../search/terms.ts';
import { caseAt, workOn } from './access.ts';

const correction = z.object({ version, email: optionalEmail, phone: optionalPhone });

function contactOf({ email, phone }: Requester): string {
  return [email, phone].filter(Boolean).join(', ') || 'none';
}

type Correspondence = 'addNote' | 'reply' | 'correctContact' | 'downloadCaseFile';

export function correspondenceHandlers(
  desk: Desk,
): Pick<Handlers<typeof CaseService>, Correspondence> {
  return {
    addNote(request, caller) {
      const { text, fileIds } = parse(correspondence, request);
      return workOn(desk, caller, { ...request, fileIds, action: 'note' }, async (file, files) => {
        await file.emit('requests.CaseNoted', {
          position: await file.record('NOTE', { text, files }),
        });
      });
    },

    reply(request, caller) {
      const { text, fileIds } = parse(correspondence, request);
      const { needsAnswer } = request;
      return workOn(desk, caller, { ...request, fileIds, action: 'reply' }, async (file, files) => {
        const position = await file.record('REPLY', { text, files });
        await file.emit('requests.CaseReplied', { position, needsAnswer });
        const { meaning } = file.statuses.of(file.row);
        if (needsAnswer && meaning !== 'AWAITING_REQUESTER')
          await move(file, file.statuses.first('AWAITING_REQUESTER'));
        else if (meaning === 'SUBMITTED') await move(file, file.statuses.first('IN_PROGRESS'));
      });
    },

    async correctContact(request, caller) {
      const { version, ...contact } = parse(correction, request);
      const [receipt] = await historyOf(desk, await caseAt(desk, caller, request));
      const identifiers = receipt?.identifiers ?? [];
      return workOn(desk, caller, { ...request, action: 'correctContact' }, async (file) => {
        file.requireVersion(version);
        const { tx, vault, row } = file;
        const before = openRequester(vault, row);
        const after = { ...before, ...contact };
        if (contactOf(before) === contactOf(after)) return;

        await deleteTerms(tx, row, termsOf(vault, before, identifiers));
        await insertTerms(tx, row, termsOf(vault, after, identifiers));
        file.set({
          requester: vault.seal(after, row.id),
          emailHash: emailHash(vault, after.email),
        });
        await file.record('CONTACT_CORRECTED', { from: contactOf(before), to: contactOf(after) });
        await file.emit('requests.CaseContactCorrected', {
          emailChanged: before.email !== after.email,
        });
      });
    },

    async *downloadCaseFile(request, caller) {
      const row = await caseAt(desk, caller, request);
      const files = (await historyOf(desk, row)).flatMap((entry) => entry.files);
      const { id } = found(
        files.find((file) => file.id === request.fileId),
        'file',
      );
      await desk.db.transaction((tx) =>
        desk.outbox.add(tx, caller, 'requests.CaseFileDownloaded', row.id, { fileId: id }),
      );
      yield* desk.readFile({ organisationId: row.organisationId, id });
    },
  };
}
