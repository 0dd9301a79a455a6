/** What a project's modules are written against: `import type { Mediator, MessageContext } from 'ganglion'`. */

export type PropertyScope = 'default' | 'transport' | 'axis2' | 'operation';

/** Prefixes and their URIs. Those in scope where the configuration names the class need not be given. */
export type Namespaces = Readonly<Record<string, string>>;

/** A number with more digits than a `number` holds is a `bigint`, or if it has a fraction, an object with its `text`. */
export type Json = null | boolean | number | bigint | string | Json[] | { [key: string]: Json };

export type PropertyValue = Json | XmlElement;

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly namespace: string;
  /** All the text inside it. Setting it replaces the content, and the text is escaped when written. */
  text: string;
  /** Its child elements, or those of one name. */
  children(name?: string): XmlElement[];
  child(name: string): XmlElement | undefined;
  getAttribute(name: string): string | undefined;
  setAttribute(name: string, value: string): void;
  /** Appends a new element and returns it. It is in this element's namespace unless given another. */
  add(name: string, text?: string, namespace?: string): XmlElement;
  remove(): void;
  /** Its markup. */
  toString(): string;
}

export interface Log {
  debug(text: string): void;
  info(text: string): void;
  warn(text: string): void;
  error(text: string): void;
}

/** What there is apart from any message. */
export interface Environment {
  readonly log: Log;
  /** The text of a local entry or a registry resource. */
  getEntry(key: string): string | undefined;
  /** An environment variable, a system property, or an entry of `file.properties`. */
  getSetting(name: string): string | undefined;
}

/** The message, for the length of one call. */
export interface MessageContext extends Environment {
  readonly messageId: string;
  readonly isResponse: boolean;
  readonly isJson: boolean;
  /** Where a `<send/>` without an endpoint goes. */
  to: string | undefined;
  soapAction: string | undefined;

  /** The `transport` scope holds the HTTP headers. XML and JSON come as copies. */
  getProperty(name: string, scope?: PropertyScope): PropertyValue | undefined;
  setProperty(name: string, value: PropertyValue | object, scope?: PropertyScope): void;
  removeProperty(name: string, scope?: PropertyScope): void;
  getVariable(name: string): PropertyValue | undefined;
  setVariable(name: string, value: PropertyValue | object): void;

  /** A copy, so changes need `setPayloadJSON`. XML is converted. */
  getPayloadJSON<T = Json>(): T;
  /** Also makes the content type JSON. */
  setPayloadJSON(value: unknown): void;
  /** The payload itself: changes to it change the message. JSON comes as a copy of its XML view. */
  getPayloadXML(): XmlElement | undefined;
  /** Returns the new payload. A JSON message's content type becomes XML. */
  setPayloadXML(xml: string | XmlElement): XmlElement;
  /** The SOAP envelope, which every payload has. It can be changed as the payload can. */
  getEnvelope(): XmlElement;

  /** The text of an XPath 1.0 expression, a `json-eval(…)` or a `${…}`. */
  evaluate(expression: string, namespaces?: Namespaces): string | undefined;
  /** The elements that an XPath selects. They can be changed as the payload can. */
  select(xpath: string, namespaces?: Namespaces): XmlElement[];

  /** Runs a named sequence, and gives false if the message stopped in it. Get elements anew afterwards. */
  runSequence(name: string): Promise<boolean>;
  /** Sends the message to the client. Return false afterwards. */
  respond(status?: number): void;
}

/** Each runs once in every worker: before the configuration's first message, and when the worker stops. */
export interface Lifecycle {
  init?(environment: Environment): void | Promise<void>;
  destroy?(): void | Promise<void>;
}

/** For `<class>` and `<spring>`. One instance serves all of a worker's messages. */
export interface Mediator extends Lifecycle {
  /** Returning false stops the message, and throwing runs the fault sequence. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a method with no return statement means "go on"
  mediate(context: MessageContext): boolean | void | Promise<boolean | void>;
}

/** For `<pojoCommand>`. Each message has an instance of its own. */
export interface Command {
  execute(): void | Promise<void>;
}

/** For `<task>`. Each firing runs on one worker, with an empty message. */
export interface ScheduledTask extends Lifecycle {
  execute(context: MessageContext): void | Promise<void>;
}

/** For an API's `<handler>`. The message goes on only if the method returns true. */
export interface ApiHandler extends Lifecycle {
  handleRequest(context: MessageContext): boolean | Promise<boolean>;
  /** Sees the reply to a `<send>`. */
  handleResponse?(context: MessageContext): boolean | Promise<boolean>;
}
