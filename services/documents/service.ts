import { MINUTE } from '../../platform/clock.ts';
import { defineService } from '../../platform/service.ts';
import { FileService } from '../../protos/generated/documents.ts';
import { openBlobStore } from './blobs/open.ts';
import { fileHandlers } from './files/handlers.ts';
import { discardFilesOfCases, sweep } from './files/removal.ts';
import { migrations } from './migrations.ts';

export const documents = defineService({
  name: 'documents',
  migrations,
  async wire(context, { serve, schedule, subscribe, onStop }) {
    const blobs = await openBlobStore(context.settings, context.log);
    onStop(() => blobs.close?.());
    serve(FileService, fileHandlers(context, blobs));

    const sweeping = schedule({ name: 'sweep', every: MINUTE, run: () => sweep(context, blobs) });
    subscribe({
      name: 'files of deleted cases',
      types: ['requests.CaseDeleted'],
      async handle(events) {
        await discardFilesOfCases(context, events);
        sweeping.wake();
      },
    });
  },
});
