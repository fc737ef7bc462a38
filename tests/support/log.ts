import fs from 'node:fs';
import { onTestFinished, vi } from 'vitest';

/** Gathers the log of a product in this process, and keeps it off the console, until the test ends. */
export function captureLog() {
  const lines: string[] = [];
  const write = fs.writeSync as (...given: unknown[]) => number;
  const spy = vi.spyOn(fs, 'writeSync').mockImplementation((file, text, ...rest) => {
    if (file !== 2) return write(file, text, ...rest);
    lines.push(String(text));
    return Buffer.byteLength(text);
  });
  onTestFinished(() => spy.mockRestore());
  return lines;
}
