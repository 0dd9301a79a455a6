import type { ValueType } from '../compiler/index.ts';

/** A setting that may be `$SYSTEM:NAME`, `$FILE:name`, `${configs.name}` or a vault look-up. It may be a secret. */
export const injected: ValueType<string> = {
  name: 'text or $SYSTEM:NAME',
  parse: (text) => (text.startsWith('$SYSTEM:') ? (process.env[text.slice('$SYSTEM:'.length)] ?? '') : text),
};
