import { contentSwitches } from './content.ts';
import { endpointSwitches } from './endpoints.ts';
import { expressionSwitches } from './expressions.ts';
import { flowSwitches } from './flow.ts';
import { payloadSwitches } from './payloads.ts';
import { scriptSwitches } from './scripts.ts';
import { serviceSwitches } from './services.ts';
import { stateSwitches } from './state.ts';
import { transformationSwitches } from './transformations.ts';

export const DIALECT_NAMES = ['wso2', 'apache'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** Every point on which WSO2 and Apache Synapse disagree. Code asks for a switch, never which dialect is on. */
export const SWITCHES = {
  ...flowSwitches,
  ...serviceSwitches,
  ...endpointSwitches,
  ...contentSwitches,
  ...expressionSwitches,
  ...payloadSwitches,
  ...transformationSwitches,
  ...stateSwitches,
  ...scriptSwitches,
};

export type Dialect = { readonly [Name in keyof typeof SWITCHES]: (typeof SWITCHES)[Name][DialectName] };

export function dialectNamed(name: DialectName): Dialect {
  return Object.fromEntries(Object.entries(SWITCHES).map(([key, choice]) => [key, choice[name]])) as Dialect;
}
