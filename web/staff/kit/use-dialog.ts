import { useState, type ReactNode } from 'react';

export interface DialogSlot {
  /** Render this once, anywhere on the page. */
  element: ReactNode;
  /** The dialog keeps the props given here, so one that edits a row should call `useLatest`. */
  show(dialog: ReactNode): void;
  close(): void;
}

/** The one dialog that a page has open. */
export function useDialog(): DialogSlot {
  const [element, show] = useState<ReactNode>(null);
  return { element, show, close: () => show(null) };
}
