import type { Limits } from '@ganglion/shared/config';
import { fitsDouble } from '@ganglion/shared/json';
import { describeError } from '@ganglion/shared/telemetry';
import { firstElement, parseElement, serializeXml, type XmlElement, XmlError } from '@ganglion/shared/xml';
import { soapBody } from '../../../content/soap/envelope.ts';
import type { ScriptHost, ScriptValue } from '../engine.ts';
import { doubleValue, elementFrom } from '../values.ts';
import { E4x } from './e4x/index.ts';
import { Heap, Interruption } from './heap.ts';
import { javaOperations } from './java.ts';
import { jsonToWire } from './long-numbers.ts';
import { Nodes } from './nodes.ts';
import type { Outside } from './sandbox.ts';
import type { Flavour } from './translate/index.ts';
import { isTagged, type Operations, type Wire } from './wire.ts';

/** The host's answer is not there yet. */
export class Waiting extends Interruption {
  constructor(readonly answer: Promise<unknown>) {
    super();
  }
}

const REPLACES_ENVELOPE = new Set(['setPayloadXML', 'setPayloadJSON', 'setEnvelope', 'addHeader', 'mediate']);
const STORES_VALUE = new Set(['setProperty', 'setVariable']);
const ERROR_NAMES = ['TypeError', 'RangeError', 'SyntaxError'];

/** The outside of the sandbox for one pass through a script: its XML values, and the way to its message. */
export class Run implements Outside {
  private readonly heap: Heap;
  private readonly e4x: E4x;
  private readonly nodes: Nodes;
  private readonly operations: Operations;
  private others: Operations | undefined;

  constructor(
    private readonly host: ScriptHost,
    private readonly flavour: Flavour,
    private readonly limits: Limits,
    readonly tick: () => void,
  ) {
    this.heap = new Heap(limits.scriptBytes);
    this.e4x = new E4x(this.heap);
    this.nodes = new Nodes(this.heap);
    this.operations = this.e4x.operations();
  }

  answer(request: string): string {
    this.tick();
    try {
      const [name, ...args] = JSON.parse(request) as [string, ...Wire[]];
      if (name !== 'context') return JSON.stringify(this.operation(name)?.(...args) ?? null);
      this.heap.charge(request.length);
      return JSON.stringify(this.callContext(String(args[0]), args.slice(1)));
    } catch (error) {
      if (error instanceof Interruption) throw error;
      const name = ERROR_NAMES.find((known) => error instanceof Error && error.name === known) ?? 'Error';
      return JSON.stringify({ kind: 'error', name, text: describeError(error) } satisfies Wire);
    }
  }

  /** Gives the message what the script has changed in the nodes of its envelope. */
  saveEnvelope(): void {
    const { envelope, isEnvelopeEdited } = this.nodes;
    this.nodes.isEnvelopeEdited = false;
    if (envelope && isEnvelopeEdited) this.call('setEnvelope', [this.heap.copy(envelope)]);
  }

  private operation(name: string): Operations[string] | undefined {
    if (name in this.operations) return this.operations[name];
    this.others ??= { ...this.nodes.operations(), ...javaOperations(this.limits) };
    return this.others[name];
  }

  private callContext(method: string, args: Wire[]): Wire {
    const { flavour, nodes } = this;
    if (method === 'getEnvelope') return nodes.send(this.liveEnvelope());
    if (method === 'getPayloadXML' && flavour === 'nashorn')
      return nodes.send(firstElement(soapBody(this.liveEnvelope())));
    this.saveEnvelope();
    const values = args.map((value) => this.fromWire(value));
    if (STORES_VALUE.has(method)) values[1] = this.asStored(values[1] ?? null, values[2] ?? 'default');
    const result = this.call(method, values);
    if (REPLACES_ENVELOPE.has(method)) nodes.envelope = undefined;
    if (result === null || (method !== 'getPayloadXML' && method !== 'getEnvelopeXML')) return this.toWire(result);
    return flavour === 'rhino' ? this.e4x.import(elementFrom(result)) : serializeXml(elementFrom(result));
  }

  private call(method: string, args: readonly ScriptValue[]): ScriptValue {
    const result = this.host.call(method, args);
    if (result instanceof Promise) throw new Waiting(result);
    return result;
  }

  private liveEnvelope(): XmlElement {
    this.nodes.envelope ??= this.heap.copy(elementFrom(this.call('getEnvelope', [])));
    return this.nodes.envelope;
  }

  /** Rhino stores every number as a double, and GraalJS well-formed markup as an element. */
  private asStored(value: ScriptValue, scope: ScriptValue): ScriptValue {
    if (this.flavour === 'rhino' && typeof value === 'number') return doubleValue(value);
    if (this.flavour !== 'graal' || scope !== 'default' || typeof value !== 'string' || value[0] !== '<') return value;
    try {
      return parseElement(value);
    } catch (error) {
      if (error instanceof XmlError) return value;
      throw error;
    }
  }

  private fromWire(value: Wire): ScriptValue {
    if (Array.isArray(value)) return value.map((each) => this.fromWire(each));
    if (!isTagged(value)) return value;
    const xml = this.e4x.receive(value);
    if (xml) return this.e4x.export(xml);
    if (value.kind === 'node') return this.nodes.export(value);
    if (value.kind === 'number') return value;
    if (value.kind === 'json') return { kind: 'json', text: value.text };
    return value.kind === 'undefined' ? null : this.e4x.textOf(value);
  }

  private toWire(value: ScriptValue): Wire {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((each) => this.toWire(each));
    switch (value.kind) {
      case 'number':
        return fitsDouble(value.text) ? Number(value.text) : value;
      case 'json':
        return jsonToWire(value.text);
      case 'address':
        return { kind: 'address', text: value.text };
      default:
        return this.nodes.send(this.heap.copy(elementFrom(value)));
    }
  }
}
