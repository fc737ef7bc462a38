import { FileService } from '../../../protos/generated/documents.ts';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import { api, type FieldProblem } from '../../shared/api.ts';
import type { Stored } from '../../shared/stored.ts';
import { useUploads, type Uploads } from '../../shared/uploads.ts';
import { useSite } from '../site/context.ts';
import { formWords } from '../words/forms.ts';
import { problemsIn } from './checks.ts';

export const MAX_MEGABYTES = 25;

export interface Attachments extends Uploads {
  files: StoredFile[];
  remove(id: string): void;
  /** Holds the form back while a file is on its way. */
  check(): FieldProblem[];
}

export function useAttachments(draft: Stored<{ files: StoredFile[] }>): Attachments {
  const { organisationKey } = useSite();
  const uploads = useUploads({
    attached: draft.value.files.length,
    maxMegabytes: MAX_MEGABYTES,
    send: (file, options) => api(FileService).uploadPublicFile({ organisationKey }, file, options),
    onStored: (file) => draft.change(({ files }) => ({ files: [...files, file] })),
    explain: (fault) => formWords.files.fault(fault, MAX_MEGABYTES),
  });

  return {
    ...uploads,
    files: draft.value.files,
    remove: (id) =>
      draft.change(({ files }) => ({ files: files.filter((file) => file.id !== id) })),
    check: () => problemsIn({ fileIds: uploads.underWay.length > 0 && formWords.files.wait }),
  };
}
