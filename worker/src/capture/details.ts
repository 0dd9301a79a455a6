import { attributeOf, childElements, findChild, type XmlElement } from '@ganglion/shared/xml';
import { maskStart } from './mask.ts';

const LENGTH = 200;

/** The attributes that best tell an element from others of its kind, best first. */
const TELLING = [
  ...['name', 'key', 'key-expression', 'uri-template', 'uri', 'target', 'messageStore', 'regex', 'xpath', 'source'],
  ...['expression', 'id', 'media-type', 'language', 'level', 'type', 'to', 'endpoint'],
];

/** A few words on an element, such as a property's name or where a call or a proxy sends. */
export function detailOf(element: XmlElement): string {
  const target = element.local === 'proxy' && findChild(element, 'target');
  if (target) return detailOf(target);
  const [source, regex] = [attributeOf(element, 'source'), attributeOf(element, 'regex')];
  if (source && regex) return maskStart(`${source} ~ ${regex}`, LENGTH);
  const own = TELLING.map((name) => attributeOf(element, name)).find(Boolean);
  if (own) return maskStart(own, LENGTH);
  const inner = element.local === 'endpoint' ? childElements(element)[0] : findChild(element, 'endpoint');
  return inner ? detailOf(inner) || inner.local : '';
}

/** An inline `<sequence>`, which only holds other mediators and is not worth showing. */
export function isWrapper(element: XmlElement): boolean {
  return element.local === 'sequence' && attributeOf(element, 'key') === undefined;
}
