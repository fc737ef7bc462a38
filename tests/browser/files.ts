import { readFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';

export function fileOf(name: string, content: string | Buffer = 'Hello') {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
}

/** Picks files as a person does, through the control that opens the file chooser. */
export async function attach(scope: Locator, ...files: ReturnType<typeof fileOf>[]) {
  const chooser = scope.page().waitForEvent('filechooser');
  await scope.getByRole('button', { name: 'Attach files' }).click();
  await (await chooser).setFiles(files);
}

export async function download(link: Locator) {
  const started = link.page().waitForEvent('download');
  await link.click();
  const file = await started;
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}
