import type { Message } from '@ganglion/shared/message';
import { childElements, replaceNode, setChildren, type XmlElement } from '@ganglion/shared/xml';
import { type Content, isEnvelope, soapBody, soapHeader } from '../../content/index.ts';
import type { Expression } from '../../expressions/index.ts';
import { topOf } from '../../expressions/xpath/index.ts';
import { Fault } from '../../runtime/index.ts';

/** The element that a mediator works on: the first that its expression selects, or else the payload. */
export class Selection {
  constructor(
    private readonly content: Content,
    private readonly expression: Expression | undefined,
  ) {}

  get description(): string {
    return this.expression?.source ?? 'the first element of the SOAP body';
  }

  find(message: Message): XmlElement | undefined {
    const node = this.expression ? this.expression.nodes(message)[0] : this.content.payload(message);
    return node?.kind === 'element' ? node : undefined;
  }

  read(message: Message): XmlElement {
    const element = this.find(message);
    if (!element) throw new Fault(`The evaluation of ${this.description} did not result in an element`);
    return element;
  }

  edit(message: Message): XmlElement {
    const envelope = this.content.editEnvelope(message);
    const element = this.read(message);
    if (topOf(element) !== topOf(envelope)) throw new Fault(`${this.description} is not a part of the message`);
    return element;
  }

  /** The SOAP body and header stay, and take the children of `result`. */
  replace(message: Message, result: XmlElement): void {
    const old = this.edit(message);
    const envelope = this.content.envelope(message);
    if (old === envelope) {
      if (!isEnvelope(result)) throw new Fault(`<${result.local}> cannot take the place of the SOAP envelope`);
      this.content.setEnvelope(message, result);
    } else if (old === soapBody(envelope) || old === soapHeader(envelope)) {
      setChildren(old, childElements(result));
    } else {
      replaceNode(old, [result]);
    }
  }
}
