/** Which status may follow which. */
import { flag } from '../../../platform/database/schema.ts';
import { invalid, invalidFields } from '../../../platform/errors.ts';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import type { Outcome } from '../../../protos/generated/requests.ts';
import type { CaseFile } from '../cases/case-file.ts';
import { move } from '../cases/steps.ts';

interface Closing {
  outcome?: Outcome;
  closureComment: string;
  files: StoredFile[];
}

async function close(file: CaseFile, { outcome, closureComment, files }: Closing): Promise<void> {
  if (!outcome || !closureComment) {
    const wording =
      outcome === 'REFUSED'
        ? 'Give the reason for refusing.'
        : 'Tell the requester how the case ended.';
    throw invalidFields([
      ...(outcome ? [] : [{ field: 'outcome', message: 'Choose an outcome.' }]),
      ...(closureComment ? [] : [{ field: 'closureComment', message: wording }]),
    ]);
  }
  const { closed, of } = file.statuses;
  const onTime = file.today <= file.row.dueOn;
  const body = { text: closureComment, outcome, files, from: of(file.row).name, to: closed.name };
  const position = await file.record('CLOSED', body);
  file.enter(closed);
  file.set({ isOpen: 0, onTime: flag(onTime) });
  await file.emit('requests.CaseClosed', { position, outcome, onTime });
}

export async function changeStatus(
  file: CaseFile,
  statusId: string,
  closing: Closing,
): Promise<void> {
  const status = file.statuses.find(statusId);
  if (status?.meaning === 'CLOSED') return close(file, closing);
  if (closing.outcome || closing.closureComment || closing.files.length > 0) {
    throw invalid(
      'statusId',
      'An outcome, a closing message and files go only with the closed status.',
    );
  }
  if (statusId === file.row.statusId) return;
  if (!status?.isActive) throw invalid('statusId', 'Choose a status from the list.');
  if (status.meaning === 'SUBMITTED')
    throw invalid('statusId', `A case cannot go back to ${status.name}.`);
  await move(file, status);
}

export async function reopen(file: CaseFile, reason: string): Promise<void> {
  const { closed, submitted, first } = file.statuses;
  const status = first('IN_PROGRESS') ?? submitted;
  await file.record('REOPENED', { text: reason, from: closed.name, to: status.name });
  file.enter(status);
  file.set({ isOpen: 1, onTime: 0 });
  await file.emit('requests.CaseReopened');
}
