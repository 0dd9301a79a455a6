import type { Message } from '@ganglion/shared/message';
import { LOCAL_NOTE } from '@ganglion/shared/routing';
import type { Work } from '@ganglion/shared/state';
import { describeMessaging, isSampled, type Span, type TraceContext, type Tracer } from '@ganglion/shared/telemetry';
import type { Observer, OnEnd } from '../runtime/observer.ts';
import type { Step } from '../runtime/step.ts';
import type { Task } from '../runtime/task.ts';

const QUEUES: Readonly<Record<Work['kind'], string>> = { request: 'requests', branch: 'branches', timeout: 'timers' };

/**
 * Gives each task a span, and each of its mediators one below that. A step leaves its own span in the message, so that
 * whatever it starts (a call, a branch, a stored copy) lies below it. The next step climbs out of those that are over.
 */
export class FlowSpans implements Observer {
  /** For each task, the parents of its steps that are over. */
  private readonly exits = new WeakMap<Task, Map<TraceContext, TraceContext>>();

  constructor(private readonly tracer: Tracer) {}

  onTask(task: Task, message: Message): OnEnd {
    const span = this.taskSpan(task, message);
    message.trace = span.context;
    return () => span.end({ 'error.type': task.failure && String(task.failure.status) });
  }

  onStep(step: Step, message: Message, task: Task): OnEnd | undefined {
    if (message.trace && !isSampled(message.trace)) return undefined;
    const exits = this.exits.get(task) ?? new Map<TraceContext, TraceContext>();
    this.exits.set(task, exits);
    while (message.trace && exits.has(message.trace)) message.trace = exits.get(message.trace);
    if (!step.isMediator) return undefined;

    const parent = message.trace;
    const { file, line } = step.location;
    const span = this.tracer.start(step.element, 'INTERNAL', parent, {
      'code.file.path': file,
      'code.line.number': line,
    });
    message.trace = span.context;
    return (fault) => {
      if (parent) exits.set(span.context, parent);
      // A fault's text may quote the payload. The log has it, under the trace's id.
      span.end({ 'error.type': fault && String(fault.options.code ?? 'fault') });
    };
  }

  private taskSpan({ hold, flow, delivery, program }: Task, message: Message): Span {
    const { work, repeated } = delivery;
    const isLocalBranch = hold.owner !== hold.id;
    const own = {
      'ganglion.service': program.routes.labels.get(message.service),
      'ganglion.branch': isLocalBranch || work.kind === 'branch' ? hold.id : undefined,
      'ganglion.repeated': repeated || undefined,
    };
    if (isLocalBranch) return this.tracer.start('branch', 'INTERNAL', message.trace, own);
    if (work.kind === 'request' && message.notes.has(LOCAL_NOTE)) {
      return this.tracer.start(`local ${own['ganglion.service']}`, 'SERVER', message.trace, own);
    }
    const [name, attributes] = describeMessaging('process', QUEUES[work.kind], flow.id);
    return this.tracer.start(name, 'CONSUMER', message.trace, { ...attributes, ...own });
  }
}
