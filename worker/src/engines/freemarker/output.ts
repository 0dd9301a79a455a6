/** Where a template's text goes. It may escape values, since it sees what stands before them. */
export interface Output {
  readonly text: string;
  /** The template's own text, or text that is escaped already. */
  literal(text: string): void;
  value(text: string): void;
  /** An empty output for text that will be added to this one as it stands now. */
  branch(): Output;
}

export class PlainOutput implements Output {
  text = '';

  literal(text: string): void {
    this.text += text;
  }

  value(text: string): void {
    this.literal(text);
  }

  branch(): Output {
    return new PlainOutput();
  }
}
