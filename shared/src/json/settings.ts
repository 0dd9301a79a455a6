/** How JSON and XML are converted. Plain data, so it can travel with a message. */
export interface JsonSettings {
  /** Text that reads as a number, a boolean or null loses its quotes. */
  readonly autoPrimitive: boolean;
  /** Text that matches this pattern in full stays a string. */
  readonly keepStringPattern: string | undefined;
  /** In text kept by `keepStringPattern`, this pattern gives way to `replacement`: a way to strip a marker. */
  readonly replacePattern: string | undefined;
  readonly replacement: string;
  /** `p:a` becomes `p_a` instead of `a`. */
  readonly preserveNamespaces: boolean;
  readonly namespaceSeparator: string;
  /** With `preserveNamespaces`, declarations become `@xmlns` keys. */
  readonly namespaceDeclarations: boolean;
  /** An empty element is null instead of `""`. */
  readonly nullForEmptyElement: boolean;
  /** Null is `nil="true"` in both directions, and any other empty element is `""`. */
  readonly nilAttribute: boolean;
  /** Text of whitespace alone is kept. */
  readonly preserveSpaces: boolean;
  /** `<?xml-multiple?>` makes an array. */
  readonly readArrayInstructions: boolean;
  /** An array makes `<?xml-multiple?>`. */
  readonly writeArrayInstructions: boolean;
}

export const DEFAULT_JSON_SETTINGS: JsonSettings = {
  autoPrimitive: true,
  keepStringPattern: undefined,
  replacePattern: undefined,
  replacement: '',
  preserveNamespaces: false,
  namespaceSeparator: '_',
  namespaceDeclarations: false,
  nullForEmptyElement: true,
  nilAttribute: false,
  preserveSpaces: false,
  readArrayInstructions: true,
  writeArrayInstructions: false,
};

const OUTPUT = 'synapse.commons.json.output';
/** The doubled `json` is how these properties are spelled. */
const CUSTOM_REPLACE = 'synapse.commons.json.json.output.disableAutoPrimitive.customReplace';

/**
 * Overrides `base` with whichever conversion properties `lookup` knows.
 * `buildValidNCNames` and the `AutoArray` switches are not asked for: turned off, they only produce broken documents.
 */
export function jsonSettingsFrom(
  lookup: (name: string) => string | undefined,
  base: JsonSettings = DEFAULT_JSON_SETTINGS,
): JsonSettings {
  const flag = (name: string, otherwise: boolean): boolean => {
    const text = lookup(name);
    return text === undefined ? otherwise : text.trim().toLowerCase() === 'true';
  };
  return {
    autoPrimitive: flag(`${OUTPUT}.autoPrimitive`, base.autoPrimitive),
    keepStringPattern: lookup(`${OUTPUT}.disableAutoPrimitive.regex`) ?? base.keepStringPattern,
    replacePattern: lookup(`${CUSTOM_REPLACE}Regex`) ?? base.replacePattern,
    replacement: lookup(`${CUSTOM_REPLACE}Sequence`) ?? base.replacement,
    preserveNamespaces: flag('synapse.commons.json.preserve.namespace', base.preserveNamespaces),
    namespaceSeparator: lookup(`${OUTPUT}.namespaceSepChar`)?.trim()[0] ?? base.namespaceSeparator,
    namespaceDeclarations: flag(`${OUTPUT}.enableNSDeclarations`, base.namespaceDeclarations),
    nullForEmptyElement: flag('synapse.commons.enableXmlNullForEmptyElement', base.nullForEmptyElement),
    nilAttribute: flag('synapse.commons.enableXmlNilReadWrite', base.nilAttribute),
    preserveSpaces: flag('PRESERVE_SPACES', base.preserveSpaces),
    readArrayInstructions: flag(`${OUTPUT}.jsonoutMultiplePI`, base.readArrayInstructions),
    writeArrayInstructions: flag(
      'synapse.json.to.xml.processing.instruction.enabled',
      flag(`${OUTPUT}.xmloutMultiplePI`, base.writeArrayInstructions),
    ),
  };
}
