import { readFileSync } from 'node:fs';
import { registryKey } from '@ganglion/shared/config';
import { HeaderList } from '@ganglion/shared/message';
import { attributeOf } from '@ganglion/shared/xml';
import { callerOf, tag } from '../caller.ts';
import { ANYTHING, compare } from '../compare.ts';
import { bodyText, contentOf } from '../content.ts';
import type { Check, Outcome, Suite, TestRequest } from '../suite.ts';
import { compareLoosely, readMockService } from './mock-service.ts';
import { Part } from './part.ts';

const OF_REPLY: Readonly<Record<string, (outcome: Outcome) => string>> = {
  $body: ({ reply }) => bodyText(reply),
  $statusCode: ({ reply }) => String(reply.status),
  $httpVersion: () => 'HTTP/1.1',
};

/** An `<artifact>` holds the definition itself or its path. */
function readArtifact(part: Part): Part {
  return part.children()[0] ?? Part.read(part.file());
}

function readResource(resource: Part): [key: string, bytes: Buffer] {
  const content = resource.child('artifact');
  const key = registryKey(`${resource.child('registry-path').text}/${resource.child('file-name').text}`);
  return [key, content.children().length > 0 ? Buffer.from(content.text) : readFileSync(content.file())];
}

function apiPath({ element }: Part, path: string): string {
  const [context = '', version = '', versionType] = ['context', 'version', 'version-type'].map((name) =>
    attributeOf(element, name),
  );
  const base = context.replace('{version}', version).replace(/\/$/, '') + (versionType === 'url' ? `/${version}` : '');
  return `${base}${/^[/?]|^$/.test(path) ? '' : '/'}${path}` || '/';
}

function readRequest(input: Part | undefined, artifact: Part): TestRequest {
  input?.children('request-path', 'request-method', 'request-protocol', 'payload', 'properties');
  const field = (name: string): string => input?.optional(name)?.text ?? '';
  const properties = (input?.optional('properties')?.children('property') ?? []).map((property) => ({
    name: property.attribute('name'),
    value: property.attribute('value'),
    scope: attributeOf(property.element, 'scope') || 'default',
  }));
  const headers = properties.flatMap(({ name, value, scope }) => (scope === 'transport' ? [name, value] : []));
  const common = {
    ...contentOf(new HeaderList(headers), field('payload')),
    method: field('request-method').toUpperCase() || (field('payload') || artifact.name === 'proxy' ? 'POST' : 'GET'),
    secure:
      field('request-protocol').toLowerCase() === 'https' || attributeOf(artifact.element, 'transports') === 'https',
  };
  if (artifact.name === 'api') return { ...common, url: apiPath(artifact, field('request-path')) };
  if (artifact.name === 'proxy') return { ...common, url: `/services/${artifact.attribute('name')}` };
  const settings = properties.filter(({ scope }) => scope !== 'transport').map((each) => tag('property', each));
  const call = tag('sequence', { key: artifact.attribute('name') });
  return { ...common, ...callerOf((input ?? artifact).at, [...settings, call]) };
}

function readAssertion(assertion: Part, artifact: Part): Check {
  const actual = assertion.child('actual').text;
  const expected = assertion.name === 'assertEquals' ? assertion.child('expected').text : undefined;
  const note = assertion.optional('message')?.text;
  const header = artifact.name === 'sequence' ? undefined : /^\$trp:(.+)/.exec(actual)?.[1];
  const read = header ? ({ reply }: Outcome) => reply.headers.get(header) : OF_REPLY[actual];
  return {
    at: assertion.at,
    subject: note ? `${actual} (${note})` : actual,
    expression: read ? undefined : actual,
    differences(outcome, value) {
      const text = read ? read(outcome) : value;
      return expected === undefined ? compare(ANYTHING, text || undefined) : compareLoosely(expected, text);
    },
  };
}

/** Reads one of WSO2's `<unit-test>` files. */
export function readUnitTest(file: string): Suite {
  const root = Part.read(file);
  const artifacts = root.child('artifacts');
  const subject = artifacts.child('test-artifact').child('artifact');
  const artifact = readArtifact(subject);
  if (!['api', 'proxy', 'sequence'].includes(artifact.name)) subject.refuse('test an API, a proxy or a sequence');
  const supportive = artifacts.items('supportive-artifacts', 'artifact').map(readArtifact);
  const mocks = root.items('mock-services', 'mock-service').flatMap(readMockService);
  const cases = root.child('test-cases').children('test-case');
  if (cases.length === 0) root.child('test-cases').refuse('add a <test-case>');
  const tests = cases.map((each, index) => {
    const assertions = each.child('assertions').children('assertEquals', 'assertNotNull');
    if (assertions.length === 0) each.refuse('it asserts nothing');
    const request = readRequest(each.optional('input'), artifact);
    const checks = assertions.map((assertion) => readAssertion(assertion, artifact));
    const name = attributeOf(each.element, 'name') ?? `test case ${index + 1}`;
    return { name, at: each.at, mocks, exchanges: [{ request, checks }] };
  });
  const byPlace = new Map([artifact, ...supportive].map((each) => [JSON.stringify(each.at), each]));
  const resources = new Map(artifacts.items('registry-resources', 'registry-resource').map(readResource));
  return { tests, artifacts: [...byPlace.values()], resources };
}
