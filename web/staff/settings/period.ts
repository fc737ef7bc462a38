import type { Period } from '../../../protos/generated/requests.ts';

/** A response period as a form holds it. */
export interface PeriodValues {
  source: 'default' | 'own';
  length: string;
  unit: Period['unit'];
}

/** With no period of its own, an organisation starts from the default's figures. */
export function periodValues(own: Period | undefined, fallback: Period): PeriodValues {
  const { length, unit } = own ?? fallback;
  return { source: own ? 'own' : 'default', length: String(length), unit };
}

export function periodOf({ source, length, unit }: PeriodValues): Period | undefined {
  return source === 'own' ? { length: Number(length), unit } : undefined;
}
