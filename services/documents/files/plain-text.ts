/** The byte-order marks of UTF-16 and UTF-32. */
const WIDE_MARK = /^(fffe|feff|0000feff)/;

/** Tabs, line and page breaks, DOS's end-of-file mark and escape all turn up in real text. */
const TEXT_CONTROLS = new Set([0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x1a, 0x1b]);

/** An export may hold a stray control character. A program or a picture is full of them. */
function hasFewControls(text: string): boolean {
  let controls = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 && !TEXT_CONTROLS.has(code)) controls++;
  }
  return controls <= Math.ceil(text.length / 100);
}

function isUnmarkedUtf16(head: Buffer, encoding: string): boolean {
  try {
    // Streaming allows for a head that ends inside a character.
    return hasFewControls(
      new TextDecoder(encoding, { fatal: true }).decode(head, { stream: true }),
    );
  } catch {
    return false;
  }
}

/** Text has no signature. This takes it in any encoding, and need not know which. */
export function looksLikeText(head: Buffer): boolean {
  return (
    hasFewControls(head.toString('latin1')) ||
    WIDE_MARK.test(head.toString('hex', 0, 4)) ||
    isUnmarkedUtf16(head, 'utf-16le') ||
    isUnmarkedUtf16(head, 'utf-16be')
  );
}
