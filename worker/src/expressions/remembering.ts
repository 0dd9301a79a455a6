const MAX_ENTRIES = 256;
const MAX_KEY_LENGTH = 4096;

/** Keeps what `compile` made of the latest texts, for patterns and paths that are only known per message. */
export function remembering<T>(compile: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let compiled = known.get(text);
    if (compiled !== undefined) return compiled;
    compiled = compile(text);
    if (known.size >= MAX_ENTRIES) known.clear();
    if (text.length <= MAX_KEY_LENGTH) known.set(text, compiled);
    return compiled;
  };
}
