/** Numbers as Java prints and reads them. A parser gives undefined where Java would throw. */

export function doubleToString(value: number): string {
  return print(value, () => value.toExponential());
}

export function floatToString(value: number): string {
  const float = Math.fround(value);
  return print(float, () => {
    // Java always prints two digits. Nine tell any two floats apart.
    let text = float.toExponential(1);
    for (let digits = 2; Math.fround(Number(text)) !== float; digits++) text = float.toExponential(digits);
    return text;
  });
}

function print(value: number, exponential: () => string): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const text = exponential();
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return withFraction(String(Number(text)));
  const [mantissa = '', exponent] = text.split('e');
  return `${withFraction(mantissa)}E${Number(exponent)}`;
}

function withFraction(digits: string): string {
  return digits.includes('.') ? digits : `${digits}.0`;
}

/** No long has more than 19 digits, so a longer text is never converted. */
const WHOLE = /^[+-]?0*\d{1,19}$/;

export function parseLong(text: string): bigint | undefined {
  if (!WHOLE.test(text)) return undefined;
  const value = BigInt(text);
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

export function parseInteger(text: string): number | undefined {
  return parseWhole(text, 2 ** 31);
}

export function parseShort(text: string): number | undefined {
  return parseWhole(text, 2 ** 15);
}

function parseWhole(text: string, bound: number): number | undefined {
  if (!WHOLE.test(text)) return undefined;
  const value = Number(text);
  return value >= -bound && value < bound ? value | 0 : undefined;
}

const SPECIAL = /^[+-]?(?:NaN|Infinity)$/;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

/** Unlike the whole numbers, this allows space around the text, and a suffix as in `1.5f`. */
export function parseDouble(text: string): number | undefined {
  const trimmed = trim(text);
  if (SPECIAL.test(trimmed)) return Number(trimmed);
  const decimal = DECIMAL.exec(trimmed);
  if (decimal) return Number(decimal[1]);
  const hexadecimal = HEXADECIMAL.exec(trimmed);
  if (!hexadecimal) return undefined;
  const [, sign, whole, fraction = '', exponent] = hexadecimal;
  const mantissa = Number(`0x${whole}${fraction}`);
  return (sign === '-' ? -1 : 1) * (mantissa && mantissa * 2 ** (Number(exponent) - 4 * fraction.length));
}

export function parseFloat32(text: string): number | undefined {
  const value = parseDouble(text);
  return value === undefined ? undefined : Math.fround(value);
}

/** `String.trim`: control characters and the space go, other Unicode spaces stay. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charAt(start) <= ' ') start++;
  while (end > start && text.charAt(end - 1) <= ' ') end--;
  return text.slice(start, end);
}
