/** `format-number()` with the default decimal format. */

const SUB_PICTURE = /^([^#0-9.,]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0-9.,]*)$/;

/** `undefined` for a picture that is wrong or out of the ordinary: exponents, per-mille, irregular grouping. */
export function numberFormatter(picture: string): ((value: number) => string) | undefined {
  const [positive = '', negative, ...surplus] = picture.split(';');
  const formatPositive = magnitudeFormatter(positive);
  const formatNegative = negative === undefined ? formatPositive : magnitudeFormatter(negative);
  if (!formatPositive || !formatNegative || surplus.length > 0) return undefined;
  const sign = negative === undefined ? '-' : '';
  return (value) => {
    if (Number.isNaN(value)) return 'NaN';
    return value < 0 || Object.is(value, -0) ? sign + formatNegative(-value) : formatPositive(value);
  };
}

function magnitudeFormatter(picture: string): ((magnitude: number) => string) | undefined {
  const [matched, prefix = '', integer = '', required = '', optional = '', suffix = ''] =
    SUB_PICTURE.exec(picture) ?? [];
  const [, ...groupSizes] = integer.split(',').map((group) => group.length);
  const [groupSize] = groupSizes;
  if (!matched || !/[#0]/.test(picture) || picture.includes('‰')) return undefined;
  if (groupSizes.some((size) => size === 0 || size !== groupSize)) return undefined;

  const grouping = groupSize === undefined ? undefined : new RegExp(`\\B(?=(?:\\d{${groupSize}})+$)`, 'g');
  const decimals = required.length + optional.length;
  const integerDigits = integer.replace(/[#,]/g, '').length;
  const percentDigits = picture.includes('%') ? 2 : 0;
  return (magnitude) => {
    if (!Number.isFinite(magnitude)) return `${prefix}Infinity${suffix}`;
    const digits = roundedDigits(magnitude, decimals + percentDigits).padStart(decimals, '0');
    const point = digits.length - decimals;
    const fraction = digits.slice(point).replace(/0+$/, '').padEnd(required.length, '0');
    const whole = digits.slice(0, point).padStart(integerDigits, '0') || (fraction === '' ? '0' : '');
    return prefix + (grouping ? whole.replace(grouping, ',') : whole) + (fraction && `.${fraction}`) + suffix;
  };
}

/** The digits of `magnitude * 10 ** scale`, rounded half to even from its shortest decimal form. None for zero. */
function roundedDigits(magnitude: number, scale: number): string {
  const [mantissa = '', exponent] = magnitude.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const kept = Number(exponent) + 1 + scale;
  if (kept < 0) return '';
  const head = BigInt(digits.slice(0, kept).padEnd(kept, '0'));
  const tail = digits.slice(kept);
  const rounded = tail > '5' || (tail === '5' && head % 2n === 1n) ? head + 1n : head;
  return rounded === 0n ? '' : String(rounded);
}
