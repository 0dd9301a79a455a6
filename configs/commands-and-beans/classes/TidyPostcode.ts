import type { Command } from 'ganglion';

export default class TidyPostcode implements Command {
  postcode = '';

  execute(): void {
    this.postcode = this.postcode.replaceAll(' ', '').toUpperCase();
  }
}
