import { hash } from 'node:crypto';
import {
  errorReply,
  type HeaderList,
  type HttpRequest,
  jsonReply,
  type Message,
  type Reply,
} from '@ganglion/shared/message';
import { type Job, type State, unavailableReply } from '@ganglion/shared/state';

export const JOBS_PATH = '/_ganglion/jobs/';
const RESPOND_ASYNC = /^\s*respond-async\s*(?:;|$)/i;

/** Whether the client sent `Prefer: respond-async`. It is taken out, or backends would answer with jobs too. */
export function takeAsyncPreference(headers: HeaderList): boolean {
  if (!headers.has('Prefer')) return false;
  const preferences = headers.all('Prefer').flatMap((value) => value.split(','));
  const others = preferences.filter((preference) => !RESPOND_ASYNC.test(preference));
  if (others.length === preferences.length) return false;
  if (others.length > 0) headers.set('Prefer', others.join(',').trim());
  else headers.delete('Prefer');
  return true;
}

export function describeJob(id: string, { state, done, total }: Job): object {
  return { id, state, done, total };
}

/** WS-Security's credentials are in the body, where compression or UTF-16 may hide them. */
function credentialsInBody({ headers, body }: HttpRequest): string | undefined {
  const mayBeSoap = /xml|multipart/i.test(headers.get('Content-Type') ?? '');
  const mayHoldThem =
    mayBeSoap && (headers.has('Content-Encoding') || body.subarray(0, 4).includes(0) || body.includes('wssecurity'));
  return mayHoldThem ? hash('sha256', body) : undefined;
}

/** A key names a submission only for the same target and credentials, so that guessing one reveals no job. */
function submissionKey(request: HttpRequest, clientKey: string | undefined): string | undefined {
  if (!clientKey) return undefined;
  const { method, url, headers, listener } = request;
  const credentials = [headers.get('Authorization'), headers.get('Cookie'), credentialsInBody(request)];
  return JSON.stringify([clientKey, method, url, listener, ...credentials]);
}

export async function submitJob({ jobs, broker }: State, request: HttpRequest, message: Message): Promise<Reply> {
  try {
    const id = await jobs.create(message.flow, submissionKey(request, message.flow.clientKey), () =>
      broker.submit(message),
    );
    const job = id === message.flow.id ? undefined : await jobs.get(id);
    const reply = jsonReply(202, describeJob(id, job ?? { state: 'queued', done: 0, total: 0 }));
    reply.headers.append('Location', `${JOBS_PATH}${id}`);
    reply.headers.append('Preference-Applied', 'respond-async');
    return reply;
  } catch (error) {
    return unavailableReply(error, message.flow.id);
  }
}

/** Answers a request to a job's `Location`: GET for its progress or result, DELETE to cancel it. */
export async function serveJob({ jobs }: State, { method, url }: HttpRequest): Promise<Reply> {
  const [id = ''] = url.slice(JOBS_PATH.length).split('?', 1);
  if (!['GET', 'HEAD', 'DELETE'].includes(method)) {
    const reply = errorReply(405, 'a job takes GET and DELETE');
    reply.headers.append('Allow', 'GET, HEAD, DELETE');
    return reply;
  }
  try {
    const job = await (method === 'DELETE' ? jobs.cancel(id) : jobs.get(id));
    if (!job) return errorReply(404, 'there is no such job, or its result has expired');
    if (method === 'DELETE') return jsonReply(job.state === 'cancelled' ? 200 : 409, describeJob(id, job));
    // A flow's empty 202 would look like a job that is still running, so that one is described too.
    if (job.result && (job.result.status !== 202 || job.result.body.length > 0)) return job.result;
    const reply = jsonReply(job.state === 'cancelled' ? 410 : 202, describeJob(id, job));
    reply.headers.append('Cache-Control', 'no-store');
    return reply;
  } catch (error) {
    return unavailableReply(error);
  }
}
