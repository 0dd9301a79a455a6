import { firstElement, ownText, serializeXml, type XmlElement } from '@ganglion/shared/xml';
import {
  boolean,
  ConfigError,
  child,
  children,
  defineMediator,
  element,
  named,
  oneOf,
  optional,
  optionalChild,
  otherChildren,
  type Site,
} from '../../compiler/index.ts';
import { findResource, type Resource, type ResourceKey, resourceKey } from '../../resources/index.ts';
import { Fault } from '../../runtime/index.ts';
import { argument } from './format/argument.ts';
import { compileFreeMarker } from './format/freemarker.ts';
import { MEDIA } from './format/media.ts';
import { compilePlaceholders, type Render } from './format/placeholders.ts';
import { withoutIndentation } from './format/xml.ts';

const format = element(
  {
    key: optional(resourceKey, 'The local entry or registry resource that holds the format.'),
    markup: otherChildren('The format: an element for XML, and otherwise text.'),
  },
  ({ key }, site) => ({ key, site }),
);

/** A format that a key names is compiled once, and at load if the key is known by then. */
function keyedFormat(key: ResourceKey, compile: (resource: Resource) => Render, site: Site): Render {
  const compiled = new WeakMap<Resource, Render>();
  const renderOf = (resource: Resource): Render => {
    const render = compiled.get(resource) ?? compile(resource);
    compiled.set(resource, render);
    return render;
  };
  site.prepare(() => {
    const resource = key.literal === undefined ? undefined : findResource(site, key.literal);
    if (resource) renderOf(resource);
  });
  return (message) => {
    const resource = key.find(message);
    if (!resource) throw new Fault(`Key ${key.name(message)} not found `);
    return renderOf(resource)(message);
  };
}

export const payloadFactory = defineMediator({
  element: 'payloadFactory',
  summary:
    'Replaces the payload with a format whose placeholders are filled in: `$1` is the first argument, and `${…}` is an ' +
    'expression. Each value is escaped or converted to suit the place where it stands.',
  fields: {
    mediaType: named('media-type', optional(oneOf('xml', 'json', 'text'), 'What the format produces.', 'xml')),
    templateType: named(
      'template-type',
      optional(
        oneOf('default', 'regex', 'freemarker'),
        'With `freemarker`, the format is a FreeMarker template that sees `payload`, `args`, `ctx`, `axis2`, `trp` and `vars`.',
        'default',
      ),
    ),
    escapeXmlChars: optional(boolean, 'Has no effect: values are always escaped.'),
    format: child(format, 'The new payload.'),
    args: optionalChild(
      element({ arg: children(argument, 'One argument.') }, ({ arg }) => arg),
      'The values of `$1`, `$2` and so on.',
    ),
  },
  example: {
    flow: `<payloadFactory media-type="json">
  <format>{"greeting": "Hello, $1"}</format>
  <args><arg evaluator="json" expression="$.name"/></args>
</payloadFactory>`,
    request: '{"name": "Ada"}',
    response: '{"greeting": "Hello, Ada"}',
  },
  build({ mediaType, templateType, format: { key, site: formatSite }, args = [] }, site) {
    const { syntax, store } = MEDIA[mediaType];
    const compile = ({ xml, text }: { xml: XmlElement | undefined; text: string }): Render => {
      const source = xml && mediaType === 'xml' ? serializeXml(withoutIndentation(xml)) : text;
      if (mediaType !== 'text' && source.trim() === '') {
        throw new ConfigError('required-element', `the format holds no ${mediaType.toUpperCase()}`);
      }
      if (templateType === 'freemarker') return compileFreeMarker(source, args, mediaType, formatSite);
      return compilePlaceholders(source, args, syntax, formatSite);
    };
    const render = key
      ? keyedFormat(key, compile, site)
      : compile({ xml: firstElement(formatSite.element), text: ownText(formatSite.element) });
    return (message) => {
      store(message, render(message).trim(), site);
      if (site.dialect.newPayloadIsSent) message.axis2.delete('NO_ENTITY_BODY');
    };
  },
});
