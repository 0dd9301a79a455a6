/** A request that reaches a flow. Its path may hold a `{variable}` for someone to fill in. */
export interface SampleRequest {
  readonly method: string;
  readonly path: string;
  /** The inbound endpoint that it has to come through. */
  readonly listener?: string;
}

/** An API resource, a proxy, an inbound endpoint, a sequence or a template. */
export interface FlowSummary {
  readonly address: string;
  /** Such as `Proxies`, or the name of a resource's API. */
  readonly group: string;
  readonly title: string;
  readonly sample?: SampleRequest;
}

export interface FlowList {
  readonly flows: readonly FlowSummary[];
  /** The inbound endpoints that a request may come through. */
  readonly listeners: readonly string[];
}

/** A mediator, an endpoint or a whole flow, as its XML has it. */
export interface FlowNode {
  /** What its tally is kept under. */
  readonly address: string;
  readonly element: string;
  /** What tells it from others of its kind, such as a property's name. */
  readonly detail: string;
  /** File and line. */
  readonly place: string;
  readonly source: string;
  /** The addresses of the flows that it runs by name. */
  readonly runs: readonly string[];
  readonly lanes: readonly Lane[];
}

/** Nodes that run in order: a `then`, a `case`, a `target`, an `inSequence`. */
export interface Lane {
  readonly label: string;
  readonly nodes: readonly FlowNode[];
}

export interface Tally {
  runs: number;
  faults: number;
  totalMs: number;
}

export interface FlowDiagram {
  readonly root: FlowNode;
  /** By address, over all workers. */
  readonly tallies: Readonly<Record<string, Tally>>;
}
