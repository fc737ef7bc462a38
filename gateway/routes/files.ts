/** Uploads and downloads, streamed between HTTP and gRPC. */
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { create as contentDisposition } from 'content-disposition';
import type { Request, Response } from 'express';
import { invalid, type Problem } from '../../platform/errors.ts';
import type { FileChunk } from '../../protos/generated/platform.ts';

function noFile(): Problem {
  return invalid('file', 'Send one file as multipart/form-data.');
}

function firstFile(request: Request): Promise<{ name: string; content: Readable }> {
  return new Promise((resolve, reject) => {
    const form = busboy({
      headers: request.headers,
      defParamCharset: 'utf8',
      limits: { files: 1, fields: 0 },
    });
    form.on('file', (_field, content, { filename }) => {
      // The reader meets the error itself. This covers the time before it starts and after it stops.
      content.on('error', reject);
      resolve({ name: filename ?? '', content });
    });
    form.on('error', reject).on('close', () => reject(noFile()));
    request.on('close', () => request.complete || form.destroy(noFile()));
    request.pipe(form);
  });
}

/** The request as a stream of messages. The first carries `fields` and the file's name. */
export async function* uploadMessages(request: Request, fields: object): AsyncGenerator<object> {
  const { name, content } = await firstFile(request).catch(() => Promise.reject(noFile()));
  try {
    yield { ...fields, part: { name } };
    for await (const data of content) yield { part: { data } };
    yield { part: { last: true } };
  } catch {
    throw invalid('file', 'The upload broke off before the end of the file. Try again.');
  } finally {
    // A browser reads a refusal only once it has finished sending.
    request.unpipe().resume();
  }
}

export async function sendDownload(
  chunks: AsyncGenerator<FileChunk>,
  response: Response,
): Promise<void> {
  // Nothing is sent before the first chunk, so that a refusal can still be an error response.
  const first = (await chunks.next()).value as FileChunk;
  response.setHeader('Content-Type', first.contentType);
  response.setHeader('Content-Disposition', contentDisposition(first.name));
  if (first.size !== undefined) response.setHeader('Content-Length', first.size);
  try {
    await pipeline(async function* () {
      yield first.data;
      for await (const chunk of chunks) yield chunk.data;
    }, response);
  } finally {
    await chunks.return(undefined);
  }
}
