/** What the documents service accepts. It checks the content as well. */
export const ACCEPTED_EXTENSIONS =
  '.pdf,.docx,.xlsx,.pptx,.txt,.csv,.json,.eml,.jpg,.jpeg,.png,.webp,.heic,.zip';

export const MAX_FILES = 10;

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  if (bytes < 1024 ** 2) return `${Math.round(bytes / 1024)} KB`;
  return `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}

export type FileFault = 'WRONG_TYPE' | 'EMPTY' | 'TOO_LARGE' | 'TOO_MANY';

/** Spares a person the wait for an upload that the server would refuse. */
export function faultOf(
  { name, size }: { name: string; size: number },
  maxMegabytes: number,
  attached: number,
): FileFault | undefined {
  const isAccepted = ACCEPTED_EXTENSIONS.split(',').some((end) => name.toLowerCase().endsWith(end));
  if (!isAccepted) return 'WRONG_TYPE';
  if (size === 0) return 'EMPTY';
  if (size > maxMegabytes * 1024 ** 2) return 'TOO_LARGE';
  return attached >= MAX_FILES ? 'TOO_MANY' : undefined;
}

export function explainFault(fault: FileFault, maxMegabytes: number): string {
  return {
    WRONG_TYPE: 'Choose a photo, a PDF, an Office or text document, an email or a ZIP file.',
    EMPTY: 'This file is empty.',
    TOO_LARGE: `A file must be ${maxMegabytes} MB or smaller.`,
    TOO_MANY: `You can attach up to ${MAX_FILES} files.`,
  }[fault];
}
