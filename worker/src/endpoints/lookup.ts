import { Kind, type Site, type ValueType } from '../compiler/index.ts';
import { dynamicText, type Expression } from '../expressions/index.ts';
import type { Endpoint } from './endpoint.ts';
import { Reference } from './reference.ts';

/** By name, and those in local entries and the registry by their key. */
export const ENDPOINTS = new Kind<Endpoint>('endpoint');

export function endpointByExpression(expression: Expression, { compiler: { catalog } }: Site): Endpoint {
  return new Reference(
    (message) => expression.text(message) ?? '',
    (key) => catalog.find(ENDPOINTS, key),
  );
}

/** An endpoint's name in an attribute. A local entry's name or a registry path will do too. */
export const endpointName: ValueType<Endpoint> = {
  name: 'endpoint name or {expression}',
  parse(key, site) {
    const { expression } = dynamicText.parse(key, site);
    return expression ? endpointByExpression(expression, site) : new Reference(key, site.refer(ENDPOINTS, key));
  },
};
