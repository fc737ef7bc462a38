/** Blobs as objects in one bucket of MinIO or any other S3 store. */
import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { SECOND } from '../../../platform/clock.ts';
import type { Settings } from '../../../platform/config.ts';
import { within } from '../../../platform/deadline.ts';
import { isProblem } from '../../../platform/errors.ts';
import type { Logger } from '../../../platform/log.ts';
import { inChunks, type Chunk } from '../files/chunks.ts';
import {
  codeOf,
  PART_BYTES,
  s3Client,
  setupProblem,
  SILENCE,
  timedOut,
  unavailable,
} from './s3-client.ts';
import type { BlobStore, Bytes } from './store.ts';

/** How long start-up waits to hear whether the settings are right. */
const FIRST_CONTACT = 3 * SECOND;
/** A kept connection that the store has just closed, or a store that is busy for a moment. */
const PASSING = ['ECONNRESET', 'EPIPE', 'EBUSY'];
const ABSENT = ['NoSuchBucket', 'NoSuchKey', 'NoSuchUpload'];
/** Another replica was first. */
const BUCKET_MADE = ['BucketAlreadyOwnedByYou', 'BucketAlreadyExists', 'OperationAborted'];

interface SentPart {
  part: number;
  etag: string;
}

/** For `catch`: these failures count as nothing. */
function ignoring(codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes(codeOf(error))) throw error;
  };
}

export async function s3Store(url: URL, settings: Settings, log: Logger): Promise<BlobStore> {
  const { COMPLYARK_S3_BUCKET: bucket, COMPLYARK_S3_REGION: region } = settings;
  const { client, close } = s3Client(url, settings);

  /** Every request here can safely be made twice. */
  async function ask<Result>(request: () => Promise<Result>): Promise<Result> {
    try {
      return await request().catch(async (error: unknown) => {
        ignoring(PASSING)(error);
        await setTimeout(200);
        return request();
      });
    } catch (error) {
      throw unavailable(error, log);
    }
  }

  /** The first write makes the bucket, so keys that may not make one work once it is there. */
  function write<Result>(request: () => Promise<Result>): Promise<Result> {
    return ask(() =>
      request().catch(async (error: unknown) => {
        ignoring(['NoSuchBucket'])(error);
        await client.makeBucket(bucket, region).catch(ignoring(BUCKET_MADE));
        return request();
      }),
    );
  }

  function sendPart(key: string, uploadId: string, { index, data }: Chunk): Promise<SentPart> {
    const part = {
      bucketName: bucket,
      objectName: key,
      uploadID: encodeURIComponent(uploadId),
      partNumber: index + 1,
      headers: { 'Content-MD5': createHash('md5').update(data).digest('base64') },
    };
    return ask(() => client.uploadPart(part, data));
  }

  function abort(key: string, uploadId: string): Promise<void> {
    const encoded = encodeURIComponent(uploadId);
    return ask(() => client.abortMultipartUpload(bucket, key, encoded).catch(ignoring(ABSENT)));
  }

  /** Given a stream, minio's putObject never settles if it fails, so the parts are cut here. */
  async function put(key: string, content: Bytes): Promise<void> {
    let uploadId = '';
    const parts: SentPart[] = [];
    try {
      for await (const chunk of inChunks(content, PART_BYTES)) {
        if (chunk.index === 0 && chunk.isLast) {
          await write(() => client.putObject(bucket, key, chunk.data));
          return;
        }
        uploadId ||= await write(() => client.initiateNewMultipartUpload(bucket, key, {}));
        parts.push(await sendPart(key, uploadId, chunk));
      }
      await ask(() => client.completeMultipartUpload(bucket, key, uploadId, parts));
    } catch (error) {
      // What a failing store keeps is left for `remove`.
      if (uploadId && !isProblem(error, 'UNAVAILABLE')) await abort(key, uploadId).catch(() => {});
      throw error;
    }
  }

  async function* get(key: string): Bytes {
    const opening = () => client.getObject(bucket, key).catch(ignoring(ABSENT));
    const body = (await ask(opening)) as IncomingMessage | undefined;
    if (!body) throw new Error(`The file store has no object ${key}.`);
    // A slow reader leaves the connection idle too, so only our waits for the store are timed.
    body.setTimeout(0);
    const pieces = body[Symbol.asyncIterator]();
    try {
      for (;;) {
        const piece = await within(SILENCE, pieces.next(), () => Promise.reject(timedOut()));
        if (piece.done) return;
        yield piece.value as Buffer;
      }
    } catch (error) {
      throw unavailable(error, log);
    } finally {
      body.destroy();
    }
  }

  async function remove(key: string): Promise<void> {
    const listing = () => client.listIncompleteUploadsQuery(bucket, key, '', '', '');
    const { uploads = [] } = (await ask(() => listing().catch(ignoring(ABSENT)))) ?? {};
    for (const upload of uploads) if (upload.key === key) await abort(key, upload.uploadId);
    await ask(() => client.removeObject(bucket, key).catch(ignoring(ABSENT)));
  }

  // No file has this key. Unlike a HEAD, a GET is answered with the reason for a refusal.
  const probe = client.getObject(bucket, 'probe').then((body) => void body.destroy());
  const problem = await within(FIRST_CONTACT, probe.catch(setupProblem), () => undefined);
  if (problem) throw problem;
  return { put, get, remove, close };
}
