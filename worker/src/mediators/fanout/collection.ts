import { cloneJson, type JsonValue } from '@ganglion/shared/json';
import { type Message, shareBody } from '@ganglion/shared/message';
import type { Item } from '@ganglion/shared/state';
import { appendAll, detachAll, replaceNode } from '@ganglion/shared/xml';
import type { Content } from '../../content/index.ts';
import type { Expression } from '../../expressions/index.ts';
import { compileJsonPath, type JsonPath, setAt } from '../../expressions/json-path/index.ts';
import { Fault } from '../../runtime/index.ts';
import { arrayAt, isJsonItem, isWithin, jsonItem, jsonOf, matches, nodesOf, xmlItem } from './items.ts';

const IN_VARIABLE = /^\$\{\s*vars\.([\w-]+)(.*?)\s*\}$/s;

/** What a `foreach` goes through: XML nodes or a JSON array, in the payload or in a variable. */
export class Collection {
  private readonly variable: { readonly name: string; readonly path: JsonPath } | undefined;

  constructor(
    private readonly content: Content,
    private readonly selection: Expression,
  ) {
    const [, name, path] = IN_VARIABLE.exec(selection.source.trim()) ?? [];
    this.variable = name === undefined ? undefined : { name, path: compileJsonPath(`$${path}`, content.limits) };
  }

  items(message: Message): Item[] {
    if (!this.isXml(message)) return arrayAt(this.selection, message).map(jsonItem);
    const nodes = matches(this.selection, message);
    shareBody(message.body);
    return nodes.map((node) => xmlItem([node]));
  }

  /** What an iteration has made of its item. */
  resultOf(message: Message, asJson: boolean): Item {
    if (asJson) return jsonItem(this.content.json(message));
    const payload = this.content.payload(message);
    shareBody(message.body);
    return xmlItem(payload ? [payload] : []);
  }

  /** Puts the results in place of the items: XML ones each where its item was, or all at the end of their parent. */
  replace(message: Message, results: readonly Item[], place: 'in place' | 'at the end'): void {
    if (!this.isXml(message)) {
      this.replaceArray(
        message,
        results.map((result) => (isJsonItem(result) ? jsonOf(result) : this.toJson(result))),
      );
      return;
    }
    const envelope = this.content.editEnvelope(message);
    const nodes = matches(this.selection, message).filter((node) => isWithin(envelope, node));
    const parent = nodes[0]?.parent;
    if (place === 'in place') {
      for (const [index, node] of nodes.entries()) replaceNode(node, nodesOf(results[index]));
    } else if (parent) {
      detachAll(nodes);
      appendAll(parent, results.flatMap(nodesOf));
    }
  }

  isXml(message: Message): boolean {
    if (this.selection.language !== 'synapse') return this.selection.language === 'xpath';
    const result = this.selection.evaluate(message);
    return typeof result === 'object' && result.kind === 'xml';
  }

  private toJson(result: Item): JsonValue {
    const [node] = nodesOf(result);
    return node?.kind === 'element' ? this.content.toJson(node) : null;
  }

  private replaceArray(message: Message, values: JsonValue[]): void {
    const { content, variable, selection } = this;
    const path = variable?.path ?? selection.jsonPath;
    if (!path)
      throw new Fault(
        `the results cannot be put back, since ${selection.source} is no path into the payload or a variable`,
      );
    const root = cloneJson(variable ? jsonOf(message.variables.get(variable.name)) : content.json(message));
    if (!path.definite) {
      for (const [index, location] of path.locate(root).entries()) setAt(location, values[index] ?? null);
    }
    const updated = path.definite ? path.set(root, values) : root;
    if (variable) message.variables.set(variable.name, { kind: 'json', json: updated });
    else content.setJson(message, updated);
  }
}
