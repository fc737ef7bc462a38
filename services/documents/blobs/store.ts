export type Bytes = AsyncIterable<Uint8Array>;

/** Where the content of files is kept. It only ever sees sealed bytes. */
export interface BlobStore {
  /** Resolves once the blob cannot be lost. If it rejects, a part may be left to remove. */
  put(key: string, content: Bytes): Promise<void>;
  get(key: string): Bytes;
  /** Also removes any part that a `put` left. Does nothing when there is no such blob. */
  remove(key: string): Promise<void>;
  close?(): void;
}
