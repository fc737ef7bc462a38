import { randomBytes } from 'node:crypto';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { officeFile, SAMPLES, zipOf } from '../../../tests/support/samples.ts';
import { CHUNK_BYTES } from './chunks.ts';
import { identify } from './types.ts';

const table = 'name,city\r\nरीना,Pune\r\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const lateManifest = zipOf({
  'media/photo.jpg': Buffer.alloc(CHUNK_BYTES),
  '[Content_Types].xml': '',
});
const head = (file: Buffer) => file.subarray(0, CHUNK_BYTES);

test.each([
  ['in capitals', 'SCAN.PDF', SAMPLES.pdf, 'application/pdf'],
  ['with junk before the header', 'a.pdf', Buffer.from(`\r\n\0 ${SAMPLES.pdf.toString()}`), 'pdf'],
  ['that is a JPEG', 'photo.png', SAMPLES.jpg, 'image/jpeg'],
  ['with a password', 'a.docx', SAMPLES.cfb, 'wordprocessingml'],
  ['with a password', 'a.xlsx', SAMPLES.cfb, 'spreadsheetml'],
  ['whose manifest comes last', 'a.docx', head(lateManifest), 'wordprocessingml'],
  ['that starts like a Word file', 'a.zip', SAMPLES.docx, 'application/zip'],
  ['in UTF-8 with a mark', 'a.csv', Buffer.from(`\ufeff${table}`), 'text/csv'],
  ['in UTF-16', 'a.csv', utf16(`\ufeff${table}`), 'text/csv'],
  ['in big-endian UTF-16', 'a.txt', utf16(`\ufeff${table}`).swap16(), 'text/plain'],
  ['in UTF-16 with no mark', 'a.csv', utf16(table), 'text/csv'],
  ['in Windows-1252', 'a.csv', Buffer.from('caf\xe9;\x80 5\r\n\x1a', 'latin1'), 'text/csv'],
  ['that starts like a bitmap', 'a.csv', Buffer.from('BMI,age\n21,30\n'), 'text/csv'],
  ['that starts like a program', 'a.txt', Buffer.from('MZ-01 is Aizawl\n'), 'text/plain'],
  ['that mentions a PDF header', 'a.txt', Buffer.from('It starts %PDF-1.7'), 'text/plain'],
])('a file %s keeps its name, %s, and gets its true type', async (_how, name, content, type) => {
  expect(await identify(name, content)).toEqual({
    name,
    contentType: expect.stringContaining(type),
  });
});

test.each([
  ['IMG_2041', SAMPLES.heic, 'IMG_2041.heic'],
  ['Scan 14.01.2027', SAMPLES.pdf, 'Scan 14.01.2027.pdf'],
  ['notes', SAMPLES.txt, 'notes.txt'],
  ['sheet.csv', SAMPLES.xlsx, 'sheet.csv.xlsx'],
  ['page.html', SAMPLES.jpg, 'page.html.jpg'],
])('%s, which its name would not open, gains the true extension', async (name, content, stored) => {
  expect((await identify(name, content)).name).toBe(stored);
});

test.each([
  ['a program', 'a.pdf', SAMPLES.exe],
  ['a program', 'a.txt', SAMPLES.exe],
  ['a program', 'a.docx', SAMPLES.exe],
  ['a program', 'setup', SAMPLES.exe],
  ['a program that holds a PDF', 'a.pdf', Buffer.concat([SAMPLES.exe, SAMPLES.pdf])],
  ['an installer', 'a.msi', SAMPLES.cfb],
  ['a document with macros', 'a.docx', officeFile('ms-word.document.macroEnabled')],
  ['an archive', 'a.apk', SAMPLES.zip],
  ['text', 'a.pdf', SAMPLES.txt],
  ['text', 'a.bat', SAMPLES.txt],
  ['a web page', 'a.html', Buffer.from('<!doctype html><p>Hello')],
  ['noise', 'a.csv', Buffer.concat([Buffer.from('x'), randomBytes(CHUNK_BYTES - 1)])],
])('%s named %s is refused, naming what is accepted', async (_what, name, content) => {
  await expect(identify(name, content)).rejects.toMatchObject({
    code: 'UNSUPPORTED_TYPE',
    message: expect.stringContaining('PDF, DOCX, XLSX'),
  });
});

test('text in any script and Unicode encoding is accepted, wherever its head is cut', async () => {
  const encodings = fc.constantFrom(
    (text: string) => Buffer.from(text),
    utf16,
    (text: string) => utf16(text).swap16(),
  );
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  await fc.assert(
    fc.property(text, encodings, fc.nat(3), async (words, encode, cut) => {
      const content = encode(`name,${words}`);
      const { contentType } = await identify('a.csv', content.subarray(0, content.length - cut));
      expect(contentType).toBe('text/csv');
    }),
  );
});
