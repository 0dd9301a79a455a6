/** Lays JSON and XML out in lines without parsing them, so that digits stay and a text that is cut short does too. */

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|[[{]\s*[\]}]|[[\]{},:]|[^\s"[\]{},:]+/g;
/** A comment, a CDATA section, an element that holds only text, a tag, or text. */
const XML_TOKEN = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[^/!?<>][^<>]*(?<!\/)>[^<]*<\/[^<>]*>|<[^<>]*>?|[^<]+/gs;
const DEEPEST = 30;

function margin(depth: number): string {
  return '  '.repeat(Math.min(Math.max(depth, 0), DEEPEST));
}

function indentJson(text: string): string {
  let depth = 0;
  return (text.match(JSON_TOKEN) ?? [])
    .map((token) => {
      if (token === '{' || token === '[') return `${token}\n${margin(++depth)}`;
      if (token === '}' || token === ']') return `\n${margin(--depth)}${token}`;
      if (token === ',') return `,\n${margin(depth)}`;
      return token === ':' ? ': ' : token;
    })
    .join('');
}

function indentXml(text: string): string {
  let depth = 0;
  return (text.match(XML_TOKEN) ?? [])
    .filter((token) => token.trim())
    .map((token) => {
      if (token.startsWith('</')) return margin(--depth) + token;
      return margin(/^<[^!?<>][^<>]*(?<!\/)>$/.test(token) ? depth++ : depth) + token.trim();
    })
    .join('\n');
}

export function indent(text: string): string {
  if (/^\s*(?:\{\s*["}]|\[\s*(?:["[\]{\d-]|true|false|null))/.test(text)) return indentJson(text);
  return /^\s*</.test(text) ? indentXml(text) : text;
}
