/** An endpoint's end: protects requests, and holds replies to the policy. */

import type { Reply } from '@ganglion/shared/message';
import type { Site } from '../compiler/index.ts';
import { faultIn, readFault } from '../content/index.ts';
import { EndpointFault, ERROR_CODES } from '../endpoints/fault.ts';
import type { Task } from '../runtime/index.ts';
import type { BackendRequest, Transport } from '../transports/index.ts';
import { NO_ATTACHMENTS, readSoap, withEnvelope } from './entities.ts';
import { Keys } from './keys.ts';
import { check, type Receiver } from './message/check.ts';
import { needsHeader, protect, type Sender } from './message/protect.ts';
import { Refusal } from './message/refusal.ts';
import { receiverFor, senderFor } from './parties.ts';
import { loadPolicies, type PolicyKeys } from './policy/documents.ts';
import type { Direction, Policy } from './policy/policy.ts';

/** The statuses with which a backend takes a one-way message. */
const ACCEPTED = new Set([202, 204]);

function failure(text: string, cause: string, status: number): EndpointFault {
  const options = { code: ERROR_CODES.authentication, status, retryable: false };
  return new EndpointFault(text, { ...options, detail: `${text}: ${cause}` });
}

function unsendable(cause: string): EndpointFault {
  return failure('The request cannot be sent as its security policy asks', cause, 500);
}

function untrusted(cause: string): EndpointFault {
  return failure("The backend's reply does not meet the security policy", cause, 502);
}

export class SecureClient {
  private readonly policies: Record<Direction, Policy>;
  private readonly sender: Sender;
  private readonly receiver: Receiver;

  constructor(policyKeys: PolicyKeys, site: Site) {
    const keys = new Keys(site);
    this.policies = loadPolicies(policyKeys, site);
    this.sender = senderFor(this.policies.request, keys, site, false);
    const receiver = receiverFor(this.policies.reply, keys, site);
    // Where the policy names the backend's certificate, no other in the store may answer for it.
    this.receiver = this.sender.recipient ? { ...receiver, trusted: [this.sender.recipient] } : receiver;
  }

  async call(transport: Transport, request: BackendRequest, task: Task): Promise<Reply> {
    const { request: policy, reply: replyPolicy } = this.policies;
    if ((policy.https || replyPolicy.https) && request.address.scheme !== 'https') {
      throw unsendable('its address must be https');
    }
    if (!needsHeader(policy)) return this.accept(await transport(request, task), undefined, task);
    const soap = readSoap(request, task);
    if (!soap) throw unsendable('it must be a POST of a SOAP envelope; give the endpoint format="soap11"');
    if (soap.hasAttachments) throw unsendable(NO_ATTACHMENTS);
    const signatureValue = await protect(soap.envelope, policy, this.sender);
    return this.accept(await transport(withEnvelope(request, soap.envelope), task), signatureValue, task);
  }

  private async accept(reply: Reply, confirmed: string | undefined, task: Task): Promise<Reply> {
    const policy = this.policies.reply;
    if (!needsHeader(policy) || (reply.body.length === 0 && ACCEPTED.has(reply.status))) return reply;
    const soap = readSoap(reply, task);
    const fault = soap && faultIn(soap.envelope);
    // Services rarely give their errors a header, and TLS vouches for them.
    if (policy.https && (fault || reply.status >= 300)) return reply;
    if (!soap) throw untrusted(`it is not SOAP, and has the status ${reply.status}`);
    if (soap.hasAttachments) throw untrusted(NO_ATTACHMENTS);
    try {
      await check(soap.envelope, policy, { ...this.receiver, confirmed });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A flow may pass a fault's detail on, so the cause goes to the log alone.
      task.host.log.write('warn', `a backend's reply is refused: ${error.message}`, { requestId: task.flow.id });
      throw untrusted(fault ? `it is a fault that says ${JSON.stringify(readFault(fault).reason)}` : error.reason);
    }
    return withEnvelope(reply, soap.envelope);
  }
}
