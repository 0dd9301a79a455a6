import type { HttpRequest, Message } from '@ganglion/shared/message';
import { type Routes, routeTemplates, withoutOrigin } from '@ganglion/shared/routing';
import {
  describeMessaging,
  describeMethod,
  describeServer,
  type Metric,
  readTrace,
  redactTarget,
  type Span,
  STATUS_CLASSES,
  single,
  statusClass,
  Tally,
  type Tracer,
} from '@ganglion/shared/telemetry';

/** For requests that the ingress answers itself: refusals, and questions about jobs. */
const NO_SERVICE = 'ingress';

/** One request, from when it has been read and routed. */
export interface Visit {
  readonly service: string;
  readonly arrivedAt: number;
  readonly span: Span | undefined;
  /** To be ended when the broker has taken or refused the request. */
  readonly queueing: Span | undefined;
}

/** Counts, times and traces requests as their clients see them. */
export class Traffic {
  private readonly requests = new Tally({
    name: 'ganglion_requests_total',
    help: 'Requests answered, by the class of their status.',
    subject: 'service',
    outcomes: STATUS_CLASSES,
    duration: { name: 'ganglion_request_duration_seconds', help: "Time from a request's arrival to its answer." },
  });
  private waiting = 0;
  private labels: ReadonlyMap<string, string> = new Map();
  private templates: ReadonlyMap<string, string> = new Map();

  constructor(private readonly tracer: Tracer | undefined) {}

  deploy(routes: Routes): void {
    this.labels = routes.labels;
    this.templates = routeTemplates(routes);
    for (const label of routes.labels.values()) this.requests.declare(label);
  }

  /** @param message What is about to be queued, if anything. It joins the request's trace. */
  begin(request: HttpRequest, arrivedAt: number, message?: Message): Visit {
    this.waiting++;
    const service = (message && this.labels.get(message.service)) ?? NO_SERVICE;
    const span = this.tracer && this.serverSpan(this.tracer, request, service, message);
    return { service, arrivedAt, span, queueing: span && message && this.queueingSpan(span, message) };
  }

  end({ service, arrivedAt, span }: Visit, status: number): void {
    this.waiting--;
    this.requests.record(service, statusClass(status), performance.now() - arrivedAt);
    span?.end({ 'http.response.status_code': status, 'error.type': status >= 500 ? String(status) : undefined });
  }

  metrics(): Metric[] {
    return [
      ...this.requests.metrics(),
      single('gauge', 'ganglion_requests_waiting', 'Clients that wait for their answer.', this.waiting),
    ];
  }

  private serverSpan(tracer: Tracer, request: HttpRequest, service: string, message: Message | undefined): Span {
    const { method, url, headers, secure, remoteAddress } = request;
    const route = message && this.templates.get(message.service);
    const [name, methodAttributes] = describeMethod(method, route);
    const { path, query } = redactTarget(withoutOrigin(url));
    const scheme = secure ? 'https' : 'http';
    return tracer.start(name, 'SERVER', readTrace(headers), {
      ...methodAttributes,
      ...describeServer(headers.get('Host') ?? '', scheme),
      'http.route': route,
      'url.scheme': scheme,
      'url.path': path,
      'url.query': query,
      'client.address': remoteAddress,
      'user_agent.original': headers.get('User-Agent'),
      'ganglion.service': service,
      'ganglion.request.id': message?.flow.id,
    });
  }

  private queueingSpan(parent: Span, message: Message): Span | undefined {
    const [name, attributes] = describeMessaging('send', 'requests', message.flow.id);
    const span = this.tracer?.start(name, 'PRODUCER', parent.context, attributes);
    message.trace = span?.context;
    return span;
  }
}
