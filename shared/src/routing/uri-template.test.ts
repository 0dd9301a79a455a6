import { expect, test } from 'vitest';
import { matchUriTemplate, parseUriTemplate } from './uri-template.ts';

test.each([
  ['/', '', []],
  ['/', '/?page=2', []],
  ['/', '/a', undefined],
  ['/items/{id}', '/items/7', ['7']],
  ['/items/{id}', '/items/7/?full=yes', ['7']],
  ['/items/{id}/', '/items/7', ['7']],
  ['/items/{id}', '/items/', undefined],
  ['/items/{id}', '/items/7/parts', undefined],
  ['/items/{id}', '/items/a@b', undefined],
  ['/items/{id}', '/items/a%40b', ['a%40b']],
  ['/items/{+id}', '/items/a@b/c?x=1', ['a@b/c']],
  ['/files/{+path}/meta', '/files/a/b/meta', ['a/b']],
  ['/{name}.json', '/a.b.json', ['a.b']],
  ['/{name}{.type}', '/a.xml', ['a', 'xml']],
  ['/at{/x,y}', '/at/1/2', ['1', '2']],
  ['/at/{x,y}', '/at/1,2', ['1', '2']],
  ['/*', '', []],
  ['/*', '/a/b?c', []],
  ['/a/*', '/a', []],
  ['/a/*', '/ab', undefined],
  ['/a/{id}/*', '/a/7', ['7']],
  ['/a/{id}/*', '/a/7/b/c', ['7']],
  ['/a/{+rest}*', '/a/7/b', ['7/b']],
  ['/find?q={q}&page={page}', '/find?q=tea&page=2', ['tea', '2']],
  ['/find?q={q}', '/find', undefined],
  ['/find?q={q}', '/find?q=tea&page=2', undefined],
  ['/find?q={q}*', '/find?q=tea&page=2', ['tea']],
])('%s against "%s" gives %j', (template, target, values) => {
  expect(matchUriTemplate(parseUriTemplate(template), target)).toEqual(values);
});

test.each([
  ['/find{?q}', '{?q} cannot be matched against a request; leave the query out and read query.param.NAME'],
  ['/a/{}', '{} cannot be matched against a request'],
  ['/a/{id', 'the braces in "/a/{id" do not pair up'],
])('%s is refused', (template, reason) => {
  expect(() => parseUriTemplate(template)).toThrow(new Error(reason));
});
