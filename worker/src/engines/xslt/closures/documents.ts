import {
  attributeOf,
  cloneNode,
  createDocument,
  XML_NAMESPACE,
  type XmlDocument,
  type XmlElement,
} from '@ganglion/shared/xml';
import { parseSource, type Resolve, resolveOrFail, type Source } from '../../sources.ts';
import { isBlank, joinText } from '../../text-nodes.ts';

/** Makes the documents that a stylesheet reads. */
export class Documents {
  private readonly byKey = new Map<string, XmlDocument>();

  constructor(
    private readonly resolve: Resolve,
    /** Whether `xsl:strip-space` names an element. Absent if it names none. */
    private readonly strips: ((element: XmlElement) => boolean) | undefined,
  ) {}

  /** A document that holds a copy of `root`. */
  around(root: XmlElement): XmlDocument {
    const copy = cloneNode(root);
    joinText(copy);
    if (this.strips) stripSpace(copy, this.strips, false);
    return createDocument([copy]);
  }

  /** `document()`. */
  open(location: string, from: Source): XmlDocument {
    const source = location === '' ? from : resolveOrFail(this.resolve, location, from);
    const document = this.byKey.get(source.key) ?? this.around(parseSource(source));
    this.byKey.set(source.key, document);
    return document;
  }
}

function stripSpace(element: XmlElement, strips: (element: XmlElement) => boolean, inheritsPreserve: boolean): void {
  const setting = attributeOf(element, 'space', XML_NAMESPACE);
  const preserves = setting === undefined ? inheritsPreserve : setting === 'preserve';
  if (!preserves && strips(element)) element.children = element.children.filter((child) => !isBlank(child));
  for (const child of element.children) if (child.kind === 'element') stripSpace(child, strips, preserves);
}
