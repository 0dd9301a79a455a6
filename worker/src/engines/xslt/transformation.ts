import type { XmlChild, XmlElement } from '@ganglion/shared/xml';

export interface XsltInput {
  /** The stylesheet sees a document with this as its root. It is not changed. */
  readonly source: XmlElement;
  /** Untyped values, so that `$p * 2` works. */
  readonly parameters: ReadonlyMap<string, string>;
  /** Receives the text of each `xsl:message`. */
  readonly onMessage: (text: string) => void;
}

/** Text for the output methods `text` and `json`; else the top-level nodes, which have no parent. */
export type XsltResult = string | XmlChild[];

export type Transformation = (input: XsltInput) => XsltResult;
