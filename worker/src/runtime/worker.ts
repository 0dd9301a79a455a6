import type { Consumer, Delivery } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { FlowSpans } from '../observation/index.ts';
import { deliver, flowOf } from './deliveries.ts';
import type { Host } from './host.ts';
import type { Cleanup, Program } from './program.ts';
import { Programs, publish } from './programs.ts';

/** Takes work from the broker and runs it on the configuration that its flow began on. */
export class Worker {
  private readonly programs: Programs;
  private consumer: Consumer | undefined;
  private stopFollowing: Cleanup | undefined;

  constructor(readonly host: Host) {
    this.programs = new Programs(host);
    if (host.settings.tracer) host.observers.push(new FlowSpans(host.settings.tracer));
  }

  /** The configuration whose tasks and message processors run here. */
  get current(): Program | undefined {
    return this.programs.current;
  }

  /** Makes a configuration the current one. Flows that began on another go on with theirs. */
  async deploy(program: Program): Promise<void> {
    await publish(this.host.state, program);
    await this.programs.makeCurrent(program);
  }

  async start(): Promise<void> {
    if (!this.current) this.stopFollowing = this.programs.followLatest();
    this.consumer = await this.host.state.broker.consume((delivery) => this.handle(delivery));
  }

  /** Finishes the work in hand, and lets go of what the configurations hold. */
  async stop(): Promise<void> {
    await this.stopFollowing?.();
    await this.programs.stopBackground();
    await this.consumer?.stop();
    await this.programs.close();
    await this.host.close();
  }

  private run(program: Program, delivery: Delivery): Promise<void> {
    return this.programs.keepDuring(program, deliver(this.host, program, delivery));
  }

  private handle(delivery: Delivery): Promise<void> {
    const { configuration } = flowOf(delivery.work);
    const program = this.programs.find(configuration);
    if (program) return this.run(program, delivery);
    return this.programs.load(configuration).then(
      (loaded) => this.run(loaded, delivery),
      async (error: unknown) => {
        const cause = `the flow's configuration ${configuration} cannot be loaded: ${describeError(error)}`;
        return deliver(this.host, await this.programs.blank(), delivery, cause);
      },
    );
  }
}
