import type { Option } from '../kit/select.tsx';

/** Some browsers still list these cities under their former spellings. */
const RESPELLED: Record<string, string> = {
  'Asia/Calcutta': 'Asia/Kolkata',
  'Asia/Katmandu': 'Asia/Kathmandu',
  'Asia/Rangoon': 'Asia/Yangon',
  'Asia/Saigon': 'Asia/Ho_Chi_Minh',
  'Europe/Kiev': 'Europe/Kyiv',
};

export function timeZoneOptions(current: string): Option[] {
  const known = Intl.supportedValuesOf('timeZone').map((zone) => RESPELLED[zone] ?? zone);
  return [...new Set([...known, 'UTC', current])]
    .toSorted()
    .map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }));
}
