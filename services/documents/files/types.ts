/** Which files are accepted, and what each really is. Content decides; a name only breaks ties. */
import { fileTypeFromBuffer, supportedExtensions } from 'file-type';
import { Problem } from '../../../platform/errors.ts';
import { extensionOf } from './names.ts';
import { looksLikeText } from './plain-text.ts';

const OFFICE_XML = 'application/vnd.openxmlformats-officedocument';

type Family = 'pdf' | 'office' | 'text' | 'image' | 'zip';

interface FileType {
  extension: string;
  family: Family;
  contentType: string;
}

const TYPES: FileType[] = [
  { extension: 'pdf', family: 'pdf', contentType: 'application/pdf' },
  { extension: 'docx', family: 'office', contentType: `${OFFICE_XML}.wordprocessingml.document` },
  { extension: 'xlsx', family: 'office', contentType: `${OFFICE_XML}.spreadsheetml.sheet` },
  { extension: 'pptx', family: 'office', contentType: `${OFFICE_XML}.presentationml.presentation` },
  { extension: 'txt', family: 'text', contentType: 'text/plain' },
  { extension: 'csv', family: 'text', contentType: 'text/csv' },
  { extension: 'json', family: 'text', contentType: 'application/json' },
  { extension: 'eml', family: 'text', contentType: 'message/rfc822' },
  { extension: 'jpg', family: 'image', contentType: 'image/jpeg' },
  { extension: 'png', family: 'image', contentType: 'image/png' },
  { extension: 'webp', family: 'image', contentType: 'image/webp' },
  { extension: 'heic', family: 'image', contentType: 'image/heic' },
  { extension: 'zip', family: 'zip', contentType: 'application/zip' },
];

const ALSO_KNOWN_AS = new Map([
  ['jpeg', 'jpg'],
  ['apng', 'png'],
  ['heif', 'heic'],
]);

/** PDF readers look this far for the header, and some scanners and mail gateways rely on it. */
const PDF_HEADER_WITHIN = 1024;

function typeOf(extension: string): FileType | undefined {
  return TYPES.find((type) => type.extension === (ALSO_KNOWN_AS.get(extension) ?? extension));
}

async function trueType(extension: string, head: Buffer): Promise<FileType | undefined> {
  const named = typeOf(extension);
  // A damaged archive can make the detector throw.
  const signature = (await fileTypeFromBuffer(head).catch(() => undefined))?.ext ?? '';
  const found = typeOf(signature);

  // An Office file is a ZIP whose telling part may come last or, with a password, a CFB container.
  if (named?.family === 'office' && ['zip', 'cfb'].includes(signature)) return named;
  if (found?.family === 'zip' || found?.family === 'office') {
    // So are programs and files with macros, and their start may not show it either.
    if (!named && supportedExtensions.has(extension)) return undefined;
    return named?.family === 'zip' ? named : found;
  }
  if (found) return found;

  // Whatever the signature: a table that starts with "BMI" is no bitmap.
  if (named?.family === 'text') return looksLikeText(head) ? named : undefined;
  if (signature) return undefined;
  if (head.subarray(0, PDF_HEADER_WITHIN).includes('%PDF-')) return typeOf('pdf');
  return !extension && looksLikeText(head) ? typeOf('txt') : undefined;
}

function unsupported(extension: string): Problem {
  const cause = typeOf(extension)
    ? `This file is named .${extension}, but holds something else.`
    : 'This type of file is not accepted.';
  const accepted = TYPES.map((type) => type.extension.toUpperCase());
  const message = `${cause} Attach one of these: ${accepted.join(', ')}.`;
  return new Problem('UNSUPPORTED_TYPE', message, { fields: [{ field: 'file', message }] });
}

/** Judges a file by its first bytes. A name that would not open it gains the true extension. */
export async function identify(
  name: string,
  head: Buffer,
): Promise<{ name: string; contentType: string }> {
  const extension = extensionOf(name);
  const type = await trueType(extension, head);
  if (!type) throw unsupported(extension);
  const named = typeOf(extension);
  const opens = named === type || (named?.family === 'image' && type.family === 'image');
  return { name: opens ? name : `${name}.${type.extension}`, contentType: type.contentType };
}
