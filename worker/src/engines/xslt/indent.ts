import { attributeOf, XML_NAMESPACE, type XmlChild, type XmlElement, XmlText } from '@ganglion/shared/xml';
import { isBlank } from '../text-nodes.ts';

const STEP = '   ';

/** `indent="yes"`, three spaces a level as Saxon for Java has it. An element that holds text is left as it is. */
export function indent(element: XmlElement, margin: string = '\n'): void {
  const content = element.children.filter((child) => !isBlank(child));
  if (content.length === 0 || content.some(({ kind }) => kind === 'text')) return;
  if (attributeOf(element, 'space', XML_NAMESPACE) === 'preserve') return;
  const inner = margin + STEP;
  const children: XmlChild[] = [];
  for (const child of content) {
    if (child.kind === 'element') indent(child, inner);
    children.push(new XmlText(inner), child);
  }
  children.push(new XmlText(margin));
  for (const child of children) child.parent = element;
  element.children = children;
}
