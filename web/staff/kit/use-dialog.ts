import { createElement, useState, type ComponentType, type ReactNode } from 'react';

export interface RowDialogProps<Row> {
  row: Row;
  onClose: () => void;
}

export interface DialogSlot {
  /** Render this once, anywhere on the page. */
  element: ReactNode;
  /** The dialog keeps the props given here, so one that edits a row should call `useLatest`. */
  show(dialog: ReactNode): void;
  close(): void;
  /** Makes the handler that shows a dialog about one row. */
  opener<Row>(dialog: ComponentType<RowDialogProps<Row>>, row: Row): () => void;
}

/** The one dialog that a page has open. */
export function useDialog(): DialogSlot {
  const [element, show] = useState<ReactNode>(null);
  const close = (): void => show(null);
  return {
    element,
    show,
    close,
    opener: (dialog, row) => () => show(createElement(dialog, { row, onClose: close })),
  };
}
