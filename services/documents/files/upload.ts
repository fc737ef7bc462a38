import { instant } from '../../../platform/clock.ts';
import { invalid, Problem } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { FilePart, StoredFile } from '../../../protos/generated/platform.ts';
import type { BlobStore, Bytes } from '../blobs/store.ts';
import type { Context } from '../tables.ts';
import { inChunks, sealChunk } from './chunks.ts';
import { cleanName, shortened } from './names.ts';
import * as queries from './queries.ts';
import { erase } from './removal.ts';
import { identify } from './types.ts';

export interface Upload {
  scope: Scope;
  name: string;
  messages: AsyncIterable<{ part?: FilePart }>;
  maxMegabytes: number;
}

function brokenOff(): Problem {
  return invalid('file', 'The upload broke off before the end of the file. Try again.');
}

/** The first item of a stream, and the stream with that item still in it. */
export async function peek<Item>(
  stream: AsyncIterable<Item>,
): Promise<[Item, AsyncIterable<Item>]> {
  const rest = stream[Symbol.asyncIterator]();
  const first = await rest.next();
  if (first.done) throw brokenOff();
  async function* whole(): AsyncGenerator<Item> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return [first.value, whole()];
}

async function* contentOf({ messages, maxMegabytes }: Upload): Bytes {
  let size = 0;
  for await (const { part } of messages) {
    if (!part) continue;
    size += part.data.length;
    if (size > maxMegabytes * 1024 ** 2) {
      const message = `The file is over the limit of ${maxMegabytes} MB.`;
      throw new Problem('TOO_LARGE', message, { fields: [{ field: 'file', message }] });
    }
    yield part.data;
    if (part.last) return;
  }
  throw brokenOff();
}

/** Stores an upload as a loose file, or leaves nothing of it. */
export async function storeUpload(
  context: Context,
  blobs: BlobStore,
  upload: Upload,
): Promise<StoredFile> {
  const { db, outbox, keyring, clock, log } = context;
  const { scope } = upload;
  const [head, chunks] = await peek(inChunks(contentOf(upload)));
  if (head.data.length === 0) throw invalid('file', 'The file is empty. Choose another.');
  const { contentType, name: fullName } = await identify(cleanName(upload.name), head.data);
  const name = shortened(fullName);

  const id = newId();
  const vault = await keyring.vaultOf(scope.organisationId);
  const details = { id, sealedName: vault.seal(name, id), contentType, createdAt: instant(clock) };
  await db.transaction((tx) => queries.insertArriving(tx, scope, details));

  let size = 0;
  async function* sealed(): Bytes {
    for await (const chunk of chunks) {
      size += chunk.data.length;
      yield sealChunk(vault, id, chunk);
    }
  }

  try {
    await blobs.put(id, sealed());
    await db.transaction(async (tx) => {
      if (!(await queries.markArrived(tx, id, size))) throw brokenOff();
      await outbox.add(tx, scope, 'documents.FileStored', id, { size });
    });
    return { id, name, contentType, size };
  } catch (error) {
    await erase(context, blobs, [id]).catch((err: unknown) => {
      log.warn({ err, fileId: id }, 'a failed upload is left for the sweep');
    });
    throw error;
  }
}
