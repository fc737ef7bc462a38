/** What the documents service accepts. It checks the content as well. */
export const ACCEPTED_EXTENSIONS =
  '.pdf,.docx,.xlsx,.pptx,.txt,.csv,.json,.eml,.jpg,.jpeg,.png,.webp,.heic,.zip';

export const MAX_FILES = 10;

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  if (bytes < 1024 ** 2) return `${Math.round(bytes / 1024)} KB`;
  return `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}
