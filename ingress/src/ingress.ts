import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { clientFlow, errorReply, HeaderList, type HttpRequest, isReply, type Reply } from '@ganglion/shared/message';
import { createRouter, type Listener, type Router, type Routes } from '@ganglion/shared/routing';
import { type State, Switchboard } from '@ganglion/shared/state';
import type { Metric, Tracer } from '@ganglion/shared/telemetry';
import { JOBS_PATH, serveJob, submitJob, takeAsyncPreference } from './jobs.ts';
import { closeGently, type ListenOptions, listen } from './listen.ts';
import { receiveBody, sendReply } from './socket.ts';
import { Traffic, type Visit } from './traffic.ts';

export interface IngressOptions extends ListenOptions {
  /** With it, this port serves HTTPS and `port` plain HTTP. Without it, `port` serves HTTPS if there is `tls`. */
  readonly httpsPort?: number;
  readonly tracer?: Tracer;
}

/** What the ingress needs of a compiled configuration. */
export interface Deployed {
  readonly id: string;
  readonly routes: Routes;
}

/** A port to have open: one of the main ones, or an inbound endpoint's. */
type Door = Pick<Listener, 'port' | 'secure'> & { readonly name?: string };

/** The HTTP front door. It routes a request, queues it unparsed, and holds the socket until the reply comes. */
export class Ingress {
  private readonly servers = new Map<number, { readonly server: Server; door: Door }>();
  private readonly traffic: Traffic;
  private configuration = '';
  private route: Router = () => errorReply(503, 'no configuration is deployed');
  private stopping = false;

  private constructor(
    private readonly state: State,
    private readonly switchboard: Switchboard,
    private readonly options: IngressOptions,
  ) {
    this.traffic = new Traffic(options.tracer);
  }

  static async open(state: State, options: IngressOptions): Promise<Ingress> {
    return new Ingress(state, await Switchboard.open(state.broker), options);
  }

  /** The main one first. */
  get urls(): string[] {
    return [...this.servers.values()].map(({ server, door }) => {
      const { address, family, port } = server.address() as AddressInfo;
      return `${door.secure ? 'https' : 'http'}://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
    });
  }

  metrics(): Metric[] {
    return this.traffic.metrics();
  }

  /** New requests begin on this configuration. If one of its ports cannot be opened, the one before stays. */
  async deploy({ id, routes }: Deployed): Promise<void> {
    const { port, httpsPort, tls } = this.options;
    const doors: Door[] = [{ port, secure: tls !== undefined && httpsPort === undefined }];
    if (httpsPort !== undefined) doors.push({ port: httpsPort, secure: true });
    doors.push(...routes.listeners);
    const clash = doors.find((door, index) => doors.findIndex((other) => other.port === door.port) < index);
    if (clash) throw new Error(`port ${clash.port} is asked for twice`);

    for (const door of doors) await this.openDoor(door);
    this.configuration = id;
    this.route = createRouter(routes);
    this.traffic.deploy(routes);
    for (const [open, entry] of this.servers) {
      const door = doors.find((wanted) => wanted.port === open);
      if (door) entry.door = door;
      else if (this.servers.delete(open)) void closeGently(entry.server);
    }
  }

  /** Takes no new connection, and resolves when every waiting client has its answer. */
  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all([...this.servers.values()].map(({ server }) => closeGently(server)));
  }

  /** Tells those who still wait that no answer will come from here. */
  giveUp(): void {
    this.switchboard.abandonAll('the server is shutting down');
  }

  private async openDoor(door: Door): Promise<void> {
    const { port, secure } = door;
    const open = this.servers.get(port);
    if (open?.door.secure === !secure)
      throw new Error(`port ${port} cannot change between HTTP and HTTPS without a restart`);
    if (open) return;
    const tls = secure ? this.options.tls : undefined;
    if (secure && !tls) throw new Error(`port ${port} is to serve HTTPS, which needs --tls-cert and --tls-key`);
    const server = await listen({ ...this.options, port, tls }, (request, response) =>
      this.receive(request, response, this.servers.get(port)?.door ?? door),
    );
    this.servers.set(port, { server, door });
  }

  private receive(incoming: IncomingMessage, response: ServerResponse, { secure, name: listener }: Door): void {
    const { method = '', url = '', rawHeaders, socket } = incoming;
    const remoteAddress = socket.remoteAddress?.replace(/^::ffff:/, '') ?? '';
    const arrivedAt = performance.now();
    const requestWith = (body: Buffer): HttpRequest => ({
      method,
      url,
      headers: new HeaderList(rawHeaders),
      body,
      remoteAddress,
      secure,
      listener,
    });
    receiveBody(
      incoming,
      response,
      this.options.limits,
      (body) => this.serve(requestWith(body), arrivedAt, response),
      (refusal) => this.answer(this.traffic.begin(requestWith(Buffer.alloc(0)), arrivedAt), response, refusal),
    );
  }

  private serve(request: HttpRequest, arrivedAt: number, response: ServerResponse): void {
    const { limits } = this.options;
    if (request.url.startsWith(JOBS_PATH)) {
      const visit = this.traffic.begin(request, arrivedAt);
      const serving = serveJob(this.state, request);
      return void this.switchboard.relay(serving, limits.replyMs, (reply) => this.answer(visit, response, reply));
    }
    const isJob = takeAsyncPreference(request.headers);
    const flow = clientFlow(
      this.configuration,
      isJob ? { kind: 'job' } : this.switchboard.address,
      request.headers,
      limits,
    );
    const routed = this.route(request, flow);
    const visit = this.traffic.begin(request, arrivedAt, isReply(routed) ? undefined : routed);
    const answer = (reply: Reply): void => this.answer(visit, response, reply);
    if (isReply(routed)) return void answer(routed);
    const queued = isJob
      ? this.switchboard.relay(submitJob(this.state, request, routed), limits.replyMs, answer)
      : this.switchboard.ask(routed, limits.replyMs, answer);
    if (visit.queueing) void queued.then(() => visit.queueing?.end());
  }

  private answer(visit: Visit, response: ServerResponse, reply: Reply): void {
    if (this.stopping) response.shouldKeepAlive = false;
    sendReply(response, reply);
    this.traffic.end(visit, response.statusCode);
  }
}
