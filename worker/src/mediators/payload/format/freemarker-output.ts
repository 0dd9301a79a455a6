/** Outputs that follow a template's own text, so as to escape each value for the place where it lands. */

import { stringifyJson } from '@ganglion/shared/json';
import type { Content } from '../../../content/index.ts';
import type { Output } from '../../../engines/freemarker/index.ts';
import { asJson } from '../recognize.ts';
import { escapeJson, structureOf } from './json.ts';
import { inCdata, inTag, markupOrText } from './xml.ts';

export class JsonOutput implements Output {
  text = '';

  constructor(
    private readonly content: Content,
    private inString: boolean = false,
    private afterColon: boolean = false,
  ) {}

  literal(text: string): void {
    this.text += text;
    for (let index = 0; index < text.length; index++) {
      const character = text.charAt(index);
      if (character === '\\') index++;
      else if (character === '"') this.inString = !this.inString;
      if (character > ' ') this.afterColon = character === ':';
    }
  }

  value(text: string): void {
    if (this.inString) this.text += escapeJson(text);
    else this.literal(this.isJson(text) ? text : (structureOf(text, 'xpath', this.content) ?? stringifyJson(text)));
  }

  branch(): Output {
    return new JsonOutput(this.content, this.inString, this.afterColon);
  }

  /** After a colon only one value fits. Elsewhere templates also compute commas, and runs of items or members. */
  private isJson(text: string): boolean {
    if (text.trim() === '' || asJson(text) !== undefined) return true;
    const run = text.trim().replace(/^,|,$/g, '');
    return !this.afterColon && (asJson(`[${run}]`) ?? asJson(`{${run}}`)) !== undefined;
  }
}

const DELIMITER = /<!\[CDATA\[|<!--|\]\]>|-->|[<>"']/g;
const CLOSERS: Readonly<Record<string, string>> = { '<![CDATA[': ']]>', '<!--': '-->', '<': '>' };

export class XmlOutput implements Output {
  text = '';

  /** @param awaited What would end the tag, attribute value, comment or CDATA section that is open. */
  constructor(private awaited: string | undefined = undefined) {}

  literal(text: string): void {
    this.text += text;
    for (const delimiter of text.match(DELIMITER) ?? []) {
      const isQuote = delimiter === '"' || delimiter === "'";
      if (this.awaited === undefined) this.awaited = CLOSERS[delimiter];
      else if (this.awaited === delimiter) this.awaited = isQuote ? '>' : undefined;
      else if (this.awaited === '>' && isQuote) this.awaited = delimiter;
    }
  }

  value(text: string): void {
    if (this.awaited === undefined) this.text += markupOrText(text);
    else this.text += this.awaited === ']]>' ? inCdata(text) : inTag(text);
  }

  branch(): Output {
    return new XmlOutput(this.awaited);
  }
}
