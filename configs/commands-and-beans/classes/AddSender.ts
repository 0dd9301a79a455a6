import type { Mediator, MessageContext } from 'ganglion';

export default class AddSender implements Mediator {
  constructor(private readonly sender: string) {}

  mediate(context: MessageContext): void {
    context.getPayloadXML()?.add('from', this.sender);
  }
}
