/** A proxy's end: holds requests to the policy, and protects replies. */

import { errorReply, type Message, type Reply, rawBody } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { cloneNode, type XmlElement } from '@ganglion/shared/xml';
import { schemeOf } from '../artifacts/services/arrival.ts';
import { xmlReply } from '../artifacts/wsdl/operations.ts';
import type { Site } from '../compiler/index.ts';
import {
  clientsVersion,
  createEnvelope,
  createFault,
  inVersion,
  SOAP_NAMESPACES,
  SOAP_TYPES,
  type SoapVersion,
} from '../content/index.ts';
import { digest, type Outcome, STOP, type Task } from '../runtime/index.ts';
import { certificateFrom } from './certificate.ts';
import { type Entity, NO_ATTACHMENTS, readSoap, withEnvelope } from './entities.ts';
import { Keys } from './keys.ts';
import { check, type Findings, type Receiver } from './message/check.ts';
import { WSSE } from './message/names.ts';
import { encrypts, needsHeader, protect, type Sender } from './message/protect.ts';
import { Refusal } from './message/refusal.ts';
import { replayWindowMs } from './message/timestamp.ts';
import { NONCES } from './nonces.ts';
import { receiverFor, senderFor } from './parties.ts';
import { loadPolicies, type PolicyKeys } from './policy/documents.ts';
import type { Direction, Policy } from './policy/policy.ts';

/** What the reply needs to know of the request, on whichever worker it is made. */
const NOTES = { signer: 'client:signer', signatureValue: 'client:signatureValue' } as const;

function versionOf(message: Message): SoapVersion {
  return clientsVersion(message) ?? 'soap11';
}

/** SOAP 1.2 allows only its own codes at the top, and WS-Security's below them. */
function refusalReply({ code, reason }: Refusal, version: SoapVersion): Reply {
  const uri = SOAP_NAMESPACES[version];
  const own = { local: code, prefix: 'wsse', uri: WSSE };
  const sender = { local: 'Sender', prefix: '', uri: undefined };
  const fault = createFault(version === 'soap11' ? { code: own, reason } : { code: sender, subcode: own, reason }, uri);
  return xmlReply(500, SOAP_TYPES[version].text, createEnvelope([fault], uri));
}

export class SecureService {
  private readonly policies: Record<Direction, Policy>;
  private readonly receiver: Receiver;
  private readonly sender: Sender;

  constructor(policyKeys: PolicyKeys, site: Site) {
    const keys = new Keys(site);
    this.policies = loadPolicies(policyKeys, site);
    this.receiver = receiverFor(this.policies.request, keys, site);
    this.sender = senderFor(this.policies.reply, keys, site, this.policies.request.signing !== undefined);
  }

  /** A request that is refused runs no sequence, not even a fault handler. */
  async admit(message: Message, task: Task): Promise<Outcome> {
    try {
      await this.check(message, task);
      return undefined;
    } catch (error) {
      const isRefusal = error instanceof Refusal;
      task.log(isRefusal ? 'warn' : 'error', message, `WS-Security refused the request: ${describeError(error)}`);
      const unchecked = errorReply(500, "the request's security could not be checked", task.flow.id);
      task.reply(isRefusal ? refusalReply(error, versionOf(message)) : unchecked);
      return STOP;
    }
  }

  /** Reads the message before it first waits, and never rejects. */
  async seal(reply: Reply, message: Message, task: Task): Promise<Reply> {
    const policy = this.policies.reply;
    if (!needsHeader(policy) || reply.body.length === 0) return reply;
    try {
      const envelope = this.envelopeOf(reply, message, task);
      const [signer, confirmed] = [NOTES.signer, NOTES.signatureValue].map((name) =>
        message.notes.get(name)?.toString(),
      );
      const recipient = this.sender.recipient ?? (encrypts(policy) && signer ? certificateFrom(signer) : undefined);
      // Our own certificate is among the trusted, so a reply could otherwise come back as a request.
      await this.claim(await protect(envelope, policy, { ...this.sender, recipient, confirmed }), task);
      return withEnvelope(reply, envelope);
    } catch (error) {
      task.log('error', message, `WS-Security withheld the reply: ${describeError(error)}`);
      return errorReply(500, 'the reply could not be secured', task.flow.id);
    }
  }

  /** A reply that is not SOAP is put into an envelope, since nothing else can be protected. */
  private envelopeOf(reply: Reply, message: Message, task: Task): XmlElement {
    const soap = readSoap(reply, task);
    if (soap?.hasAttachments) throw new Error(NO_ATTACHMENTS);
    if (soap) return soap.envelope;
    return inVersion(cloneNode(task.program.content.envelope(message)), SOAP_NAMESPACES[versionOf(message)]);
  }

  private async check(message: Message, task: Task): Promise<void> {
    const { request: policy, reply: replyPolicy } = this.policies;
    const { headers, body } = message;
    if ((policy.https || replyPolicy.https) && schemeOf(message) !== 'https') {
      throw new Refusal('InvalidSecurity', 'it did not come over HTTPS');
    }
    if (!needsHeader(policy)) return;
    const request = body.kind === 'raw' ? { headers, body: body.bytes } : undefined;
    const soap = request && readSoap(request, task);
    if (!request || !soap) throw new Refusal('InvalidSecurity', 'it is not a SOAP envelope');
    if (soap.hasAttachments) throw new Refusal('InvalidSecurity', NO_ATTACHMENTS);
    const findings = await check(soap.envelope, policy, this.receiver);
    await this.refuseReplay(findings, task);
    handOver(message, withEnvelope(request, soap.envelope), findings, task);
  }

  private async refuseReplay({ nonce, signatureValue }: Findings, task: Task): Promise<void> {
    // An encrypted request can be altered and keep its signature, and must then fail as any other altered one does.
    const code = signatureValue ? 'FailedCheck' : 'FailedAuthentication';
    if (!(await this.claim(nonce, task))) throw new Refusal(code, 'its nonce has been used before');
    // Without a timestamp, two honest requests may have the same signature.
    if (this.policies.request.timestamp && !(await this.claim(signatureValue, task))) {
      throw new Refusal(code, 'its signature has been used before');
    }
  }

  private async claim(value: string | undefined, { host, flow }: Task): Promise<boolean> {
    const lifetimeMs = replayWindowMs(this.policies.request.settings.lifetimes);
    return value === undefined || host.state.use(NONCES).claim(digest(value), flow.id, lifetimeMs);
  }
}

/** Begins the request anew from what passed, since its first reading believed headers that may be gone now. */
function handOver(message: Message, { headers, body }: Entity, findings: Findings, task: Task): void {
  const { user, signer, signatureValue } = findings;
  message.headers = headers;
  message.body = rawBody(body, headers.get('Content-Type'));
  message.id = `urn:uuid:${task.flow.id}`;
  message.addressing = {
    to: message.axis2.get('TransportInURL')?.toString(),
    toIsClients: message.addressing.toIsClients,
  };
  task.program.content.admit(message);
  if (user !== undefined) message.axis2.set('username', user);
  if (signer) message.notes.set(NOTES.signer, signer.raw.toString('base64'));
  if (signatureValue) message.notes.set(NOTES.signatureValue, signatureValue);
}
