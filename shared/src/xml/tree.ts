/** The light XML tree that payloads and configurations live in: plain fields, no DOM machinery. */

export type XmlParent = XmlDocument | XmlElement;
export type XmlChild = XmlElement | XmlText | XmlComment | XmlInstruction;
export type XmlNode = XmlDocument | XmlChild | XmlAttribute;

/** A namespace declaration. The default namespace has the prefix `''`. */
export interface XmlNamespace {
  readonly prefix: string;
  readonly uri: string;
}

/** Most elements have no attributes or declarations. Those lists are replaced, never changed, so all can share this. */
const NONE: readonly never[] = [];

export class XmlDocument {
  readonly kind = 'document';
  readonly parent = undefined;
  children: XmlChild[] = [];
}

export class XmlElement {
  readonly kind = 'element';
  parent: XmlParent | undefined = undefined;
  attributes: readonly XmlAttribute[] = NONE;
  /** Declarations written on this element. The serializer adds any that a name needs. */
  namespaces: readonly XmlNamespace[] = NONE;
  children: XmlChild[] = [];

  constructor(
    public local: string,
    public uri: string = '',
    public prefix: string = '',
  ) {}
}

export class XmlAttribute {
  readonly kind = 'attribute';
  parent: XmlElement | undefined = undefined;

  constructor(
    public local: string,
    public value: string,
    public uri: string = '',
    public prefix: string = '',
  ) {}
}

export class XmlText {
  readonly kind = 'text';
  parent: XmlParent | undefined = undefined;

  constructor(
    public value: string,
    /** Written as a CDATA section, and so written back as one. */
    public cdata: boolean = false,
  ) {}
}

export class XmlComment {
  readonly kind = 'comment';
  parent: XmlParent | undefined = undefined;

  constructor(public value: string) {}
}

export class XmlInstruction {
  readonly kind = 'instruction';
  parent: XmlParent | undefined = undefined;

  constructor(
    public target: string,
    public value: string,
  ) {}
}
