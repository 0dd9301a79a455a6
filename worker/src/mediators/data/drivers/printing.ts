/** A column's text, as the object that JDBC makes of it would print. */

/** `BigDecimal`, which turns to an exponent below a millionth. */
export function printDecimal(text: string): string {
  const [, sign, zeros, digits] = /^(-?)0\.(0{6,})(\d+)$/.exec(text) ?? [];
  if (!zeros || !digits) return text;
  return `${sign}${digits.replace(/^\d(?=\d)/, '$&.')}E-${zeros.length + 1}`;
}

/** `Timestamp`, which has no zone and at least one digit of fraction. */
export function printTimestamp(text: string): string {
  const [, seconds, fraction] = /^([\d-]+ [\d:]{8})(?:\.(\d*?)0*)?(?:[+-][\d:]+)?$/.exec(text) ?? [];
  return seconds ? `${seconds}.${fraction || '0'}` : text;
}
