import { FileService } from '../../protos/generated/documents.ts';
import type { App } from './app.ts';
import type { Organisation } from './people.ts';

export const STAFF_FILES = '/api/app/files';

/** Claims files that an organisation's admin uploaded, as another service would. */
export function claimFiles(
  app: App,
  organisation: Organisation,
  fileIds: string[],
  overrides = {},
) {
  return app.connect(FileService).claimFiles({
    organisationId: organisation.id,
    uploaderId: organisation.admin.id,
    claim: 'a case',
    fileIds,
    ...overrides,
  });
}

/** Reads a claimed file, as another service would. */
export async function readFile(app: App, { id: organisationId }: Organisation, id: string) {
  const chunks = await Array.fromAsync(app.connect(FileService).readFile({ organisationId, id }));
  return { ...chunks[0]!, data: Buffer.concat(chunks.map((chunk) => chunk.data)) };
}

/** Sends the start of a public upload and never its end. Gives the function that hangs up. */
export function unfinishedUpload({ url }: App, { key }: Organisation, content: Buffer) {
  const connection = new AbortController();
  const heading = '--x\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n';
  const sending = fetch(`${url}/api/external/files?organisationKey=${key}`, {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=x' },
    body: new ReadableStream({
      start: (body) => body.enqueue(Buffer.concat([Buffer.from(heading), content])),
    }),
    duplex: 'half',
    signal: connection.signal,
  }).catch(() => {});
  return async () => {
    connection.abort();
    await sending;
  };
}
