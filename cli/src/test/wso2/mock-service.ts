import { HeaderList } from '@ganglion/shared/message';
import { compare } from '../compare.ts';
import { bodyText, contentOf } from '../content.ts';
import type { Call, Mock } from '../suite.ts';
import { Part } from './part.ts';

/** Compares by meaning, and forgives white space anywhere, as WSO2 does. */
export function compareLoosely(expected: string, actual: string | undefined): string[] {
  return expected.replace(/\s/g, '') === actual?.replace(/\s/g, '') ? [] : compare(expected, actual);
}

function headersIn(part: Part | undefined): HeaderList {
  const headers = part?.optional('headers')?.children('header') ?? [];
  return new HeaderList(headers.flatMap((header) => [header.attribute('name'), header.attribute('value')]));
}

function subContextOf(resource: Part): string {
  return resource.optional('sub-context')?.text ?? '';
}

/** WSO2 swaps the endpoint's address for the mock's, so only the end of the path tells resources apart. */
function acceptsUrl(subContext: string, url: string): boolean {
  const [wantedPath = '', wantedQuery] = subContext.split('?');
  const [path = '', query] = url.split('?');
  const wanted = wantedPath.split('/').filter(Boolean).reverse();
  const segments = path.split('/').filter(Boolean).reverse();
  const parameters = new URLSearchParams(query);
  return (
    wanted.every((segment, index) => segment === segments[index] || /^\{.*\}$/.test(segment)) &&
    [...new URLSearchParams(wantedQuery)].every(([name, value]) => parameters.getAll(name).includes(value))
  );
}

function readResource(resource: Part): Mock {
  const method = resource.child('method').text.toUpperCase();
  const request = resource.optional('request');
  const [subContext, headers, payload] = [
    subContextOf(resource),
    headersIn(request),
    request?.optional('payload')?.text,
  ];
  const response = resource.child('response');
  const status = response.optional('status-code');
  if (status?.text && !/^[2-5]\d\d$/.test(status.text)) status.refuse('give it a number from 200 to 599');
  const accepts = (call: Call): boolean =>
    call.method === method &&
    acceptsUrl(subContext, call.url) &&
    [...headers].every(([name, value]) => hasHeader(call, name, value)) &&
    (!payload || compareLoosely(payload, bodyText(call)).length === 0);
  const content = contentOf(headersIn(response), response.optional('payload')?.text);
  return { accepts, answer: { status: Number(status?.text || 200), ...content } };
}

/** A media type may have gained a charset on its way. */
function hasHeader({ headers }: Call, name: string, value: string): boolean {
  const actual = headers.get(name);
  return actual === value || actual?.startsWith(`${value};`) === true;
}

/** A `<mock-service>`, or the path of one. It answers the endpoint that it names, and calls to its own port. */
export function readMockService(given: Part): Mock[] {
  const service = given.children().length > 0 ? given : Part.read(given.file());
  const endpoint = service.child('service-name').text;
  const port = service.optional('port')?.text;
  const isToPort = ({ url }: Call): boolean =>
    /^https?:\/\/(?:localhost|127\.0\.0\.1):(\d+)/.exec(url)?.[1] === (port ?? '');
  return service
    .child('resources')
    .children('resource')
    .sort((a, b) => subContextOf(b).length - subContextOf(a).length)
    .map(readResource)
    .flatMap((mock) => [
      { ...mock, endpoint },
      { ...mock, accepts: (call: Call) => isToPort(call) && mock.accepts(call) },
    ]);
}
