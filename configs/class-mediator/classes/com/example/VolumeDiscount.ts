import type { Mediator, MessageContext } from 'ganglion';

export default class VolumeDiscount implements Mediator {
  private minQuantity = 1;
  private percent = 0;

  setMinQuantity(minQuantity: number): void {
    this.minQuantity = minQuantity;
  }

  setPercent(percent: number): void {
    this.percent = percent;
  }

  mediate(context: MessageContext): boolean {
    const quote = context.getPayloadXML();
    const price = quote?.child('price');
    if (!price || Number.isNaN(Number(price.text))) throw new Error('a quote needs a price');
    const discounted = Number(quote?.child('quantity')?.text) >= this.minQuantity;
    if (discounted) price.text = ((Number(price.text) * (100 - this.percent)) / 100).toFixed(2);
    context.setProperty('discounted', discounted);
    return true;
  }
}
