/** Catches slips before a round trip. The server has the last word, so these err on the lenient side. */

export function checkEmail(text: string): string | undefined {
  return /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text.trim())
    ? undefined
    : 'Enter an email address like name@example.com.';
}

export function checkPhone(text: string): string | undefined {
  const digits = text.match(/\p{Nd}/gu)?.length ?? 0;
  return digits >= 6
    ? undefined
    : 'Enter a phone number like 98765 43210, or start with + and the country code.';
}

export function checkWholeNumber(min: number, max: number): (text: string) => string | undefined {
  return (text) => {
    const fits = /^\d+$/.test(text.trim()) && Number(text) >= min && Number(text) <= max;
    return fits ? undefined : `Enter a whole number from ${min} to ${max.toLocaleString('en-IN')}.`;
  };
}
