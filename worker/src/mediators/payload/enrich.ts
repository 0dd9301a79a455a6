import { cloneJson } from '@ganglion/shared/json';
import { type Message, rawBody } from '@ganglion/shared/message';
import { contains, detachAll, type XmlNode } from '@ganglion/shared/xml';
import { AlreadyReported, ConfigError, child, defineMediator, type Site } from '../../compiler/index.ts';
import { Fault } from '../../runtime/index.ts';
import { compileRemoval } from './enrich/json.ts';
import { toJson, toNodes } from './enrich/material.ts';
import { compileSource, type Source, type SourceSettings, sourceElement } from './enrich/source.ts';
import {
  compileTarget,
  jsonIn,
  type Refusal,
  slotOf,
  type Target,
  type TargetSettings,
  targetElement,
} from './enrich/target.ts';

type Edit = (message: Message) => Refusal;

const POINTLESS = new Set([
  'envelope custom',
  'envelope body',
  'envelope envelope',
  'body body',
  'body envelope',
  'custom envelope',
]);

function removal({ xpath }: SourceSettings, target: TargetSettings, { content }: Site): Edit {
  const remove = compileRemoval(xpath, content.limits);
  const slot = slotOf(target);
  if (!slot && target.type !== 'body') {
    throw new ConfigError(
      'invalid-value',
      'the action "remove" needs the target type "body", "property" or "variable"',
    );
  }
  return (message) => {
    const json = slot ? jsonIn(slot, message) : content.isJson(message) ? content.json(message) : undefined;
    if (json === undefined) return `Cannot remove anything, since the ${target.type} is not JSON`;
    const rest = remove(json);
    if (slot) slot.set(message, rest === undefined ? '' : slot.fromJson(rest));
    else if (rest === undefined) message.body = rawBody();
    else content.setJson(message, rest);
    return undefined;
  };
}

/** A move is a copy that takes the originals out of the payload, other than those that the copy lands in. */
function takeOriginals(message: Message, { expression }: Source, landing: XmlNode, { content }: Site): void {
  if (!expression) return;
  const inPayload = (): XmlNode[] => {
    const envelope = content.envelope(message);
    return expression.nodes(message).filter((node) => node.kind === 'element' && contains(envelope, node));
  };
  if (inPayload().length === 0) return;
  content.editEnvelope(message);
  detachAll(inPayload().filter((node) => !contains(node, landing)));
}

function transfer(source: Source, { putXml, putJson }: Target, clone: boolean, site: Site): Edit {
  const { content, dialect } = site;
  const movedPath = clone ? undefined : source.expression?.jsonPath;
  const mayBeJson = putJson && !source.isXml && (dialect.enrichEditsJson || source.expression);
  return (message) => {
    const asJson = Boolean(putXml ? mayBeJson : true) && content.isJson(message);
    const material = source.read(message, asJson);
    if (asJson && material === undefined) throw new Fault('Failed to get the source for Enriching : ');
    const json = asJson && material !== undefined ? toJson(material) : undefined;
    if (putJson && json !== undefined) {
      if (movedPath) content.setJson(message, movedPath.remove(cloneJson(content.json(message))));
      return putJson(message, json);
    }
    if (!putXml)
      throw new Fault(`A JSON path cannot be enriched ${asJson ? 'with XML' : 'unless the payload is JSON'}`);
    return putXml(message, material === undefined ? [] : toNodes(material), (landing) => {
      if (!clone) takeOriginals(message, source, landing, site);
    });
  };
}

/** Compiles a part, and reports its mistakes at its own element. */
function at<T>({ site }: { readonly site: Site }, compile: () => T): T {
  const compiled = site.attempt(compile);
  if (!compiled) throw new AlreadyReported();
  return compiled.value;
}

export const enrich = defineMediator({
  element: 'enrich',
  summary:
    'Copies or moves part of the message, a property or inline content to another place in the payload, or to a ' +
    'property. JSON is edited as JSON unless an XPath, the envelope or XML content is involved.',
  fields: {
    source: child(sourceElement, 'What to take.'),
    target: child(targetElement, 'Where to put it.'),
  },
  example: {
    flow: `<enrich>
  <source type="inline">{"state": "new"}</source>
  <target action="child" xpath="json-eval($.order)"/>
</enrich>`,
    request: '{"order": {"id": 7}}',
    response: '{"order":{"id":7,"state":"new"}}',
  },
  build({ source, target }, site) {
    const { dialect } = site;
    const { type, action } = target;
    if (dialect.enrichChecksPairs && POINTLESS.has(`${source.type} ${type}`)) {
      throw new ConfigError(
        'invalid-value',
        `a source of type "${source.type}" cannot enrich a target of type "${type}"`,
      );
    }
    const edit =
      action === 'remove'
        ? removal(source, target, site)
        : transfer(
            at(source, () => compileSource(source)),
            at(target, () => compileTarget(target, action)),
            source.clone,
            site,
          );
    const givesPayload = dialect.newPayloadIsSent && (type === 'body' || type === 'envelope');
    return (message, task) => {
      const refusal = edit(message);
      if (refusal) task.log('error', message, refusal);
      if (givesPayload) message.axis2.delete('NO_ENTITY_BODY');
    };
  },
});
