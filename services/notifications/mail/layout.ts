/** A letter as plain text and as HTML. Styles are inline, since mail programs drop the rest. */
import { senderOf, type Block, type Letter } from './letter.ts';

const ACCENT = '#0f6b66';
const FONT = "-apple-system,'Segoe UI',Roboto,'Noto Sans',Arial,sans-serif";
const PANEL = 'margin:0 0 16px;padding:14px 16px;background:#f1f5f4;border-radius:6px';

const STYLES = {
  page: `margin:0;padding:24px 12px;background:#f4f6f6;color:#1c2826;font:16px/1.55 ${FONT}`,
  column: 'max-width:560px;margin:0 auto;overflow-wrap:anywhere;word-break:break-word',
  card: 'padding:24px 24px 8px;background:#fff;border:1px solid #dde4e3;border-radius:8px',
  sender: `margin:0 0 20px;color:${ACCENT};font-size:18px;font-weight:600`,
  paragraph: 'margin:0 0 16px',
  quote: PANEL,
  code: `${PANEL};font:600 30px/1.3 Menlo,Consolas,monospace;letter-spacing:5px;text-align:center`,
  link: `color:${ACCENT}`,
  button: `display:inline-block;padding:11px 20px;background:${ACCENT};color:#fff;border-radius:6px;font-weight:600;text-decoration:none`,
  footer: 'margin:16px 24px 0;color:#55625f;font-size:13px',
};

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '<br>',
};

/** Control characters could drive the terminal that the text is echoed to. */
function tidy(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '');
}

function escaped(text: string): string {
  return tidy(text).replace(/[&<>"\n]/g, (character) => ENTITIES[character] ?? '');
}

function element(tag: string, style: keyof typeof STYLES, html: string): string {
  return `<${tag} dir="auto" style="${STYLES[style]}">${html}</${tag}>`;
}

function blockText({ paragraph, quote, code, link }: Block): string {
  if (link) return `${link.label}\n${link.url}`;
  if (quote !== undefined) return tidy(quote).replace(/^/gm, '> ');
  return tidy(code ?? paragraph ?? '');
}

function blockHtml(block: Block, linkStyle: string): string {
  const { quote, code, link } = block;
  if (quote !== undefined) return element('blockquote', 'quote', escaped(quote));
  if (code !== undefined) return element('p', 'code', escaped(code));
  if (link && /^https?:\/\//i.test(link.url)) {
    const anchor = `<a href="${escaped(link.url)}" style="${linkStyle}">${escaped(link.label)}</a>`;
    return element('p', 'paragraph', anchor);
  }
  return element('p', 'paragraph', escaped(blockText(block)));
}

export function asText({ blocks, footer }: Letter): string {
  const parts = blocks.map(blockText);
  if (footer) parts.push(`-- \n${tidy(footer)}`);
  return `${parts.join('\n\n')}\n`;
}

export function asHtml(letter: Letter): string {
  const { subject, blocks, footer } = letter;
  // One link is the thing to do next. Several are a list.
  const linkStyle = blocks.filter((block) => block.link).length === 1 ? STYLES.button : STYLES.link;
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width,initial-scale=1">',
    `<title>${escaped(subject)}</title></head><body style="${STYLES.page}">`,
    `<div style="${STYLES.column}"><div style="${STYLES.card}">`,
    element('p', 'sender', escaped(senderOf(letter))),
    ...blocks.map((block) => blockHtml(block, linkStyle)),
    '</div>',
    footer && element('p', 'footer', escaped(footer)),
    '</div></body></html>',
  ].join('\n');
}
