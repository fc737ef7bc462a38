import { z } from 'zod';
import type { Vault } from '../../../platform/crypto/vault.ts';
import { found, invalid } from '../../../platform/errors.ts';
import { line, parse } from '../../../platform/input.ts';
import { serviceFor } from '../../../platform/rpc/caller.ts';
import { scopeOf, trustedScope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { FileService } from '../../../protos/generated/documents.ts';
import { OrganisationProfileService } from '../../../protos/generated/organisations.ts';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import type { BlobStore } from '../blobs/store.ts';
import type { Context, FileRow } from '../tables.ts';
import { openChunks } from './chunks.ts';
import * as queries from './queries.ts';
import { peek, storeUpload } from './upload.ts';

const STAFF_MEGABYTES = 100;
const PUBLIC_MEGABYTES = 25;

const claiming = z.object({
  organisationId: line('the id of the organisation', 36),
  fileIds: z.array(z.string()).max(200, 'Attach at most 200 files at a time.'),
  uploaderId: z.string(),
  claim: line('the claim', 64),
});

function toStoredFile(vault: Vault, { id, sealedName, contentType, size }: FileRow): StoredFile {
  return { id, name: vault.open(sealedName, id), contentType, size };
}

export function fileHandlers(context: Context, blobs: BlobStore): Handlers<typeof FileService> {
  const { db, keyring } = context;
  const organisations = context.connect(OrganisationProfileService);

  return {
    async uploadFile(requests, caller) {
      const scope = scopeOf(caller);
      const [first, messages] = await peek(requests);
      const name = first.part?.name ?? '';
      return storeUpload(context, blobs, { scope, name, messages, maxMegabytes: STAFF_MEGABYTES });
    },

    async uploadPublicFile(requests, caller) {
      const [first, messages] = await peek(requests);
      const page = { key: first.organisationKey };
      const scope = trustedScope(
        (await organisations.resolveRequestPage(page, serviceFor(caller))).id,
      );
      const name = first.part?.name ?? '';
      return storeUpload(context, blobs, { scope, name, messages, maxMegabytes: PUBLIC_MEGABYTES });
    },

    async claimFiles(request) {
      const { organisationId, fileIds, uploaderId, claim } = parse(claiming, request);
      if (fileIds.length === 0) return { files: [] };
      const scope = trustedScope(organisationId);

      const rows = await db.transaction(async (tx) => {
        for (const file of await queries.findFiles(tx, scope, fileIds)) {
          await queries.markKept(tx, file.id, claim);
        }
        // Read again, since another claim may have come first. One refusal undoes them all.
        const files = await queries.findFiles(tx, scope, fileIds);
        return fileIds.map((id) => {
          const file = files.find((each) => each.id === id);
          if (file?.state === 'kept' && file.claim === claim && file.uploaderId === uploaderId) {
            return file;
          }
          throw invalid('fileIds', 'A file is no longer available. Remove it and attach it again.');
        });
      });
      const vault = await keyring.vaultOf(organisationId);
      return { files: rows.map((row) => toStoredFile(vault, row)) };
    },

    async *readFile({ organisationId, id }) {
      const [row] = await queries.findFiles(db, trustedScope(organisationId), [id]);
      const file = found(row?.state === 'kept' ? row : undefined, 'file');
      const vault = await keyring.vaultOf(organisationId);

      // The heading waits for the first bytes, so a missing blob is an error and not a short file.
      let heading: { name: string; contentType: string; size?: number } = toStoredFile(vault, file);
      for await (const data of openChunks(vault, file.id, blobs.get(file.id))) {
        yield { ...heading, data };
        heading = { name: '', contentType: '' };
      }
    },
  };
}
