export const MAX_NAME_LENGTH = 200;

/** Direction marks can make `exe.pdf` of `fdp.exe`. Joiners stay: Indian scripts spell with them. */
const HIDDEN = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufeff]/gu;
const EXTENSION = /\.[a-z\d]{1,10}$/i;

const letters = new Intl.Segmenter();

/** In lower case and without the dot, or empty. */
export function extensionOf(name: string): string {
  return EXTENSION.exec(name)?.[0].slice(1).toLowerCase() ?? '';
}

/** The name alone, with nothing in it that hides or misleads. */
export function cleanName(given: string): string {
  const visible = given.toWellFormed().replace(HIDDEN, '');
  const name = visible.slice(Math.max(visible.lastIndexOf('/'), visible.lastIndexOf('\\')) + 1);
  // Windows drops dots and spaces from the end, which would uncover another extension.
  const end = name.split('').findLastIndex((character) => !/[.\s]/.test(character)) + 1;
  return name.slice(0, end).trimStart() || 'file';
}

/** Cuts a long name between letters, and keeps its extension. */
export function shortened(name: string): string {
  if (name.length <= MAX_NAME_LENGTH) return name;
  const ending = EXTENSION.exec(name)?.[0] ?? '';
  const cut = letters.segment(name).containing(MAX_NAME_LENGTH - ending.length)?.index;
  return (name.slice(0, cut) || 'file') + ending;
}
