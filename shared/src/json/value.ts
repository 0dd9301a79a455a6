/** A JSON number, kept as its text so that no digit is ever lost. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/** A map, because a plain object reorders keys such as `"2"` and gives `__proto__` a meaning. */
export type JsonObject = Map<string, JsonValue>;

export type JsonValue = null | boolean | string | JsonNumber | JsonValue[] | JsonObject;
