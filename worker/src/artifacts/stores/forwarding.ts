import { copyMessage, type Message } from '@ganglion/shared/message';
import type { Stored } from '@ganglion/shared/state';
import { refusalIn } from '../../endpoints/exchange.ts';
import { ERROR_CODES } from '../../endpoints/fault.ts';
import { ENDPOINTS, type Endpoint, exchange, statusOf } from '../../endpoints/index.ts';
import { Reference } from '../../endpoints/reference.ts';
import { isOneWay } from '../../endpoints/sending.ts';
import { valueText } from '../../expressions/index.ts';
import { bury, Fault, type Task } from '../../runtime/index.ts';
import { FORWARDING_PARAMETERS, type ForwardingRules, forwardingRules } from './forwarding-rules.ts';
import { attend, moveTo, type ProcessorKind, type Round, type RoundResult, runSequence } from './processing.ts';

/** One attempt to deliver a store's oldest message. A round's `count` is the number that have failed before. */
class Attempt {
  constructor(
    private readonly rules: ForwardingRules,
    private readonly round: Round,
    private readonly stored: Stored,
  ) {}

  async make(): Promise<RoundResult> {
    const { rules, round, stored } = this;
    const onward = { busy: true, waitMs: rules.drains ? 0 : undefined };
    const failure = await attend(round, stored, (message, task) => this.deliver(copyMessage(message), task));
    if (round.lease.lost) return onward;
    if (failure === undefined) {
      await round.stores.remove(round.processor.store, stored.id);
      return onward;
    }
    const count = (round.count ?? 0) + 1;
    this.log('warn', `failed to deliver a message (attempt ${count}): ${failure}`);
    if (count < rules.attempts) return { busy: true, waitMs: rules.retryMs, count };
    await this.giveUp(`${count} failed ${count === 1 ? 'attempt' : 'attempts'}`);
    return onward;
  }

  /** Gives why it failed, if it did. */
  private async deliver(message: Message, task: Task): Promise<string | undefined> {
    const endpoint = this.rules.endpoint ?? this.endpointOn(message);
    if (!endpoint) {
      const cause = `${this.round.processor.name} has no targetEndpoint, and the message no property target.endpoint`;
      task.log('error', message, cause);
      await bury(message, task, cause);
      return undefined;
    }
    const reply = await exchange(endpoint, message, task).catch(Fault.from);
    if (reply instanceof Fault) return this.fail(message, task, reply);
    if (this.rules.isDelivered(statusOf(reply))) return isOneWay(message) ? undefined : this.confirm(reply, task);
    const refusal = refusalIn(reply, message, task) ?? `the backend answered ${statusOf(reply)}`;
    return this.fail(reply, task, new Fault(refusal, { code: ERROR_CODES.blockingFailure }));
  }

  private endpointOn({ properties }: Message): Endpoint | undefined {
    const name = valueText(properties.get('target.endpoint'));
    return name ? new Reference(name, (key) => this.round.program.catalog.find(ENDPOINTS, key)) : undefined;
  }

  private async confirm(reply: Message, task: Task): Promise<string | undefined> {
    const { replySequenceConfirms } = task.program.dialect;
    const sequence = this.rules.onReply?.();
    if (!sequence) {
      if (replySequenceConfirms)
        await this.deactivate('a reply came, and it has no reply sequence; add one, or set OUT_ONLY');
      return undefined;
    }
    const wentOn = await runSequence(reply, task, sequence);
    return wentOn || !replySequenceConfirms ? undefined : 'the reply sequence stopped';
  }

  private async fail(message: Message, task: Task, fault: Fault): Promise<string> {
    const sequence = this.rules.onFault?.();
    fault.recordOn(message);
    if (sequence) await runSequence(message, task, sequence);
    return fault.options.detail ?? fault.message;
  }

  private async giveUp(reason: string): Promise<void> {
    const { rules, round, stored } = this;
    if (rules.drops) {
      await round.stores.remove(round.processor.store, stored.id);
      this.log('warn', `dropped a message after ${reason}`);
    } else if (rules.failStore) {
      await moveTo(rules.failStore, stored, round);
      this.log('warn', `moved a message to ${rules.failStore} after ${reason}`);
    } else {
      await this.deactivate(`${reason}; the message stays in ${round.processor.store}`);
    }
  }

  private async deactivate(reason: string): Promise<void> {
    const { rules, round, stored } = this;
    await round.stores.setActive(round.processor, false);
    this.log('error', `is deactivated: ${reason}`);
    const sequence = rules.onDeactivate?.();
    if (sequence) await attend(round, stored, (message, task) => runSequence(message, task, sequence));
  }

  private log(level: 'warn' | 'error', text: string): void {
    const { host, processor } = this.round;
    host.log.write(level, `message processor ${processor.name} ${text}`, { requestId: this.stored.message.flow.id });
  }
}

/** Sends messages to an endpoint one at a time, and takes none out of the store before it is delivered. */
export const forwarding: ProcessorKind = {
  name: 'forwarding',
  parameters: FORWARDING_PARAMETERS,
  build(settings, site) {
    const rules = forwardingRules(settings, site);
    return async (round) => {
      const [oldest] = await round.stores.peek(round.processor.store, 1);
      return oldest ? new Attempt(rules, round, oldest).make() : { busy: false };
    };
  },
};
