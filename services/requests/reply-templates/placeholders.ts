export const PLACEHOLDERS = ['name', 'reference', 'dueDate', 'organisation'] as const;

export type Values = Record<(typeof PLACEHOLDERS)[number], string>;

const PLACEHOLDER = /\{(\w+)\}/g;

function isKnown(name: string): name is keyof Values {
  return (PLACEHOLDERS as readonly string[]).includes(name);
}

/** In one pass, so that braces in a person's name stay as they are. */
export function fillIn(body: string, values: Values): string {
  return body.replace(PLACEHOLDER, (whole, name: string) => (isKnown(name) ? values[name] : whole));
}

export function unknownPlaceholder(body: string): string | undefined {
  return body.match(PLACEHOLDER)?.find((whole) => !isKnown(whole.slice(1, -1)));
}
