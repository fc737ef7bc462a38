import { v7 } from 'uuid';

/** A UUID that sorts by creation, so that rows are appended to their indexes. */
export function newId(): string {
  return v7();
}
