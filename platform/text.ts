/** The zero of each script whose digits people type on an Indian keyboard. */
const ZEROS = [
  0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0x1c50, 0xabf0,
];

export function asciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const point = digit.codePointAt(0) ?? 0;
    const zero = ZEROS.find((candidate) => point >= candidate && point < candidate + 10);
    return zero === undefined ? digit : String(point - zero);
  });
}

/**
 * The form in which text is compared and searched. Case, Latin accents, joiners and spacing do
 * not count. The vowel signs of Indian scripts do: they are part of the word.
 */
export function fold(text: string): string {
  const plain = /^[ -~]*$/.test(text)
    ? text.toLowerCase()
    : asciiDigits(text.normalize('NFKD').toLowerCase())
        .replace(/[\u0300-\u036f]|\p{Cf}/gu, '')
        .normalize('NFC');
  return plain.replace(/\s+/g, ' ').trim();
}

export function fullName(person: { firstName: string; lastName: string }): string {
  return `${person.firstName} ${person.lastName}`.trim();
}

/** Such as "1 day" and "3 days". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
