import { cloneJson } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { Item } from '@ganglion/shared/state';
import { appendAll, detachAll } from '@ganglion/shared/xml';
import { boolean, ConfigError, child, defineMediator, optional, required } from '../../compiler/index.ts';
import { type Content, soapBody } from '../../content/index.ts';
import { type Expression, expression } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';
import { apart, arrayAt, becomeItem, isWithin, jsonItem, jsonOf, matches, nodesOf, xmlItem } from './items.ts';
import { splitAction, splitFields } from './splitting.ts';
import { target } from './target.ts';

/** The parent keeps only what all branches share, since it is stored once; each branch puts its item in. */
interface Division {
  takeItems(parent: Message): Item[];
  putItem(branch: Message, item: Item): void;
}

function itemsAlone(content: Content, selection: Expression): Division {
  return {
    takeItems(parent) {
      const items =
        selection.language === 'xpath'
          ? apart(matches(selection, parent)).map((node) => xmlItem([node]))
          : arrayAt(selection, parent).map(jsonItem);
      content.setPayload(parent, []);
      return items;
    },
    putItem: (branch, item) => becomeItem(content, branch, item),
  };
}

function nowhereToAttach({ source }: Expression): Fault {
  return new Fault(
    `Error in attaching the splitted elements :: Unable to get the attach path specified by the expression ${source}`,
  );
}

function withinXml(content: Content, selection: Expression, attachPath: Expression | undefined): Division {
  return {
    takeItems(parent) {
      const envelope = content.editEnvelope(parent);
      const nodes = matches(selection, parent);
      detachAll(nodes.filter((node) => isWithin(envelope, node)));
      return nodes.map((node) => xmlItem([node]));
    },
    putItem(branch, item) {
      const envelope = content.editEnvelope(branch);
      if (!attachPath) return appendAll(soapBody(envelope), nodesOf(item));
      const [place] = attachPath.nodes(branch);
      if (place?.kind !== 'element' || !isWithin(envelope, place)) throw nowhereToAttach(attachPath);
      appendAll(place, nodesOf(item));
    },
  };
}

function withinJson(content: Content, selection: Expression, attachPath: Expression): Division {
  const [from, to] = [selection.jsonPath, attachPath.jsonPath];
  if (!to) throw new ConfigError('invalid-value', '"attachPath" must be a plain JSON path, as "expression" is one');
  const inPlace = selection.source === attachPath.source;
  return {
    takeItems(parent) {
      const value = selection.json(parent);
      const values = inPlace && value !== undefined && !Array.isArray(value) ? [value] : arrayAt(selection, parent);
      const rest = cloneJson(content.json(parent));
      content.setJson(parent, from?.definite ? from.set(rest, []) : rest);
      return values.map(jsonItem);
    },
    putItem(branch, item) {
      const root = cloneJson(content.json(branch));
      if (!to.isRoot && to.locate(root).length === 0) throw nowhereToAttach(attachPath);
      content.setJson(branch, to.set(root, jsonOf(item)));
    },
  };
}

export const iterate = defineMediator({
  element: 'iterate',
  summary: 'Splits the payload, and runs its target on each part in parallel. A large split is shared by all workers.',
  fields: {
    ...splitFields,
    expression: required(expression, 'Selects the parts: XML nodes, or a JSON array.'),
    preservePayload: optional(boolean, 'Gives each branch the rest of the payload too.', false),
    attachPath: optional(
      expression,
      "With `preservePayload`, the element that gets a branch's part, or the JSON value that it replaces.",
    ),
    target: child(target, 'What each branch runs.'),
  },
  example: {
    flow: `<iterate expression="json-eval($.lines)">
  <target>
    <sequence>
      <call><endpoint><http method="post" uri-template="http://backend.example/price"/></endpoint></call>
    </sequence>
  </target>
</iterate>
<aggregate><onComplete expression="json-eval($.sku)"><respond/></onComplete></aggregate>`,
    request: '{"lines":[{"sku":"kite"},{"sku":"reel"}]}',
    response: '["kite","reel"]',
  },
  build({ expression: selection, preservePayload, attachPath, target: open, ...options }, site) {
    const { content } = site;
    if (attachPath && !preservePayload)
      throw new ConfigError('conflicting-attributes', '"attachPath" also needs preservePayload="true"');
    if (attachPath && (attachPath.language === 'xpath') !== (selection.language === 'xpath')) {
      throw new ConfigError(
        'conflicting-attributes',
        '"expression" and "attachPath" must both be XPath, or both JSON paths',
      );
    }
    let division = itemsAlone(content, selection);
    if (preservePayload && selection.language === 'xpath') division = withinXml(content, selection, attachPath);
    else if (attachPath) division = withinJson(content, selection, attachPath);

    const split = splitAction(site, {
      ...options,
      abortOnFault: site.dialect.sequentialFaultAborts,
      divide: division.takeItems,
      branch(message, _, item) {
        division.putItem(message, item);
        return open(message);
      },
    });
    return (message, task) => {
      // Before it is copied, so that a parent that continues, or its fault handler, does not parse it again.
      content.parsed(message);
      return split(message, task);
    };
  },
});
