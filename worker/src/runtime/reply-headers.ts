import { HeaderList, type Message, type Reply } from '@ganglion/shared/message';

const NOTE = 'reply:headers';

/** Gives headers to whatever reply the message leads to, even after a backend's headers have replaced its own. */
export function addToReply({ notes }: Message, headers: readonly (readonly [name: string, value: string])[]): void {
  notes.set(NOTE, headers.flat().join('\n'));
}

export function withAddedHeaders(reply: Reply, { notes }: Message): Reply {
  const noted = notes.get(NOTE);
  if (typeof noted !== 'string' || noted === '') return reply;
  const headers = reply.headers.copy();
  for (const [name, value] of new HeaderList(noted.split('\n'))) {
    if (name === 'Vary') headers.append(name, value);
    else headers.set(name, value);
  }
  return { ...reply, headers };
}
