import { configValue } from '@ganglion/shared/config';
import { fromPlain } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { LogLevel } from '@ganglion/shared/telemetry';
import { cloneNode, contains, firstElement, namespacesInScope, parseElement } from '@ganglion/shared/xml';
import { SEQUENCES } from '../../../artifacts/sequence.ts';
import { oneOf, type Site } from '../../../compiler/index.ts';
import { soapBody } from '../../../content/index.ts';
import { type Expression, remembering, scopeReader } from '../../../expressions/index.ts';
import { RESOURCES } from '../../../resources/index.ts';
import type { Task } from '../../../runtime/index.ts';
import { respondWith } from '../../flow/respond.ts';
import { SCOPE_WRITERS, type ScopeWriter } from '../../properties/scopes.ts';
import { MessageContext as ScriptContext } from '../../script/context.ts';
import { compileWithPrefixes } from '../../script/expressions.ts';
import type * as api from '../api.ts';
import { ElementView, fromModule, jsonToModule, toModule } from './values.ts';

const SCOPE = oneOf('default', 'transport', 'axis2', 'operation');

export class Environment implements api.Environment {
  constructor(
    protected readonly site: Site,
    private readonly write: (level: LogLevel, text: string) => void,
  ) {}

  get log(): api.Log {
    const at = (level: LogLevel) => (text: string) => this.write(level, String(text));
    return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
  }

  getEntry(key: string): string | undefined {
    return this.site.compiler.catalog.find(RESOURCES, key)?.text;
  }

  getSetting(name: string): string | undefined {
    return configValue(this.site.compiler.project, name);
  }
}

type Compile = (source: string, namespaces?: api.Namespaces) => Expression;

/** Gives what wraps each message for a module that is named at this site. */
export function contextsAt(site: Site): (message: Message, task: Task) => api.MessageContext {
  const compiled = remembering((key) => {
    const [source, namespaces]: [string, api.Namespaces] = JSON.parse(key);
    const all = new Map([...namespacesInScope(site.element), ...Object.entries(namespaces)]);
    const declared = Array.from(all, ([prefix, uri]) => ({ prefix, uri }));
    return compileWithPrefixes(source, declared, site);
  });
  const compile: Compile = (source, namespaces = {}) => compiled(JSON.stringify([source, namespaces]));
  return (message, task) => new MessageContext(site, compile, message, task);
}

class MessageContext extends Environment implements api.MessageContext {
  constructor(
    site: Site,
    private readonly compile: Compile,
    private readonly message: Message,
    private readonly task: Task,
  ) {
    super(site, (level, text) => task.log(level, message, text));
  }

  get messageId(): string {
    return this.message.id;
  }

  get isResponse(): boolean {
    return this.message.isResponse;
  }

  get isJson(): boolean {
    return this.site.content.isJson(this.message);
  }

  get to(): string | undefined {
    return this.message.addressing.to;
  }

  set to(address: string | undefined) {
    const { addressing } = this.message;
    if (address !== addressing.to) Object.assign(addressing, { to: address, toIsClients: false });
  }

  get soapAction(): string | undefined {
    return this.message.addressing.action;
  }

  set soapAction(action: string | undefined) {
    this.message.addressing.action = action;
  }

  getProperty(name: string, scope: api.PropertyScope = 'default'): api.PropertyValue | undefined {
    return toModule(scopeReader(SCOPE.parse(scope, this.site), this.site)(this.message, name));
  }

  setProperty(name: string, given: unknown, scope: api.PropertyScope = 'default'): void {
    const writer: ScopeWriter = SCOPE_WRITERS[SCOPE.parse(scope, this.site)](this.site);
    const value = fromModule(given);
    if (value === undefined) writer.remove?.(this.message, name);
    else writer.set(this.message, name, value, this.task);
  }

  removeProperty(name: string, scope?: api.PropertyScope): void {
    this.setProperty(name, undefined, scope);
  }

  getVariable(name: string): api.PropertyValue | undefined {
    return toModule(this.message.variables.get(name));
  }

  setVariable(name: string, given: unknown): void {
    const value = fromModule(given);
    if (value === undefined) this.message.variables.delete(name);
    else this.message.variables.set(name, value);
  }

  getPayloadJSON<T>(): T {
    return jsonToModule(this.site.content.json(this.message)) as T;
  }

  setPayloadJSON(value: unknown): void {
    const json = fromPlain(value);
    if (!this.isJson) this.site.content.setType(this.message, 'application/json');
    this.site.content.setJson(this.message, json);
  }

  getPayloadXML(): api.XmlElement | undefined {
    const payload = firstElement(soapBody(this.getEnvelope().node));
    return payload && new ElementView(payload);
  }

  setPayloadXML(xml: string | api.XmlElement): api.XmlElement {
    const { content, compiler } = this.site;
    const payload = parseElement(String(xml).trim(), { maxDepth: compiler.limits.depth });
    if (this.isJson) content.setType(this.message, 'application/xml');
    content.setPayload(this.message, [payload]);
    return new ElementView(payload);
  }

  getEnvelope(): ElementView {
    const { content } = this.site;
    return new ElementView(
      this.isJson ? cloneNode(content.envelope(this.message)) : content.editEnvelope(this.message),
    );
  }

  evaluate(expression: string, namespaces?: api.Namespaces): string | undefined {
    return this.compile(expression, namespaces).text(this.message);
  }

  select(xpath: string, namespaces?: api.Namespaces): api.XmlElement[] {
    const own = this.getEnvelope().node;
    const elements = this.compile(xpath, namespaces)
      .nodes(this.message)
      .filter((node) => node.kind === 'element');
    // Other messages may share a property's nodes, and a JSON body's view.
    return elements.map((node) => new ElementView(contains(own, node) ? node : cloneNode(node)));
  }

  async runSequence(name: string): Promise<boolean> {
    if (!this.site.compiler.catalog.find(SEQUENCES, name)) throw new Error(`no sequence is named "${name}"`);
    return (await new ScriptContext(this.message, this.task, this.site).call('mediate', [name])) === true;
  }

  respond(status?: number): void {
    if (status !== undefined) this.message.axis2.set('HTTP_SC', String(status));
    respondWith(this.message, this.task);
  }
}
