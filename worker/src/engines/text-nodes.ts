import type { XmlChild, XmlElement } from '@ganglion/shared/xml';

export function isBlank(node: XmlChild): boolean {
  return node.kind === 'text' && !/[^ \t\r\n]/.test(node.value);
}

/** XPath has no empty text and none next to other text, while CDATA sections and edits leave both. */
export function joinText(element: XmlElement): void {
  let isTidy = true;
  let previous: XmlChild | undefined;
  for (const child of element.children) {
    if (child.kind === 'element') joinText(child);
    else if (child.kind === 'text' && (child.value === '' || previous?.kind === 'text')) isTidy = false;
    previous = child;
  }
  if (isTidy) return;
  const kept: XmlChild[] = [];
  for (const child of element.children) {
    const last = kept.at(-1);
    if (child.kind === 'text' && last?.kind === 'text') last.value += child.value;
    else if (child.kind !== 'text' || child.value !== '') kept.push(child);
  }
  element.children = kept;
}
