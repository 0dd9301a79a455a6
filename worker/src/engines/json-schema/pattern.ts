/** `\p{L}` needs the `u` flag, but that flag refuses escapes such as `\-` and `\_`, which schemas are full of. */
export function patternOf(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    return new RegExp(source);
  }
}
