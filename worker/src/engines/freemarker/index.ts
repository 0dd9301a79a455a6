/** The FreeMarker template language, compiled to closures. It knows nothing of messages. */

import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { CONTROL_DIRECTIVES } from './directives/control.ts';
import { DEFINING_DIRECTIVES } from './directives/definitions.ts';
import { FreeMarkerError, unsupported } from './error.ts';
import { PlainOutput } from './output.ts';
import { type Environment, Run, SETTINGS } from './run.ts';
import { parseExpression } from './syntax/expression.ts';
import { type Directive, Parser } from './syntax/parser.ts';
import { Scanner, snakeCase } from './syntax/scanner.ts';
import { asText, entriesOf, type Value } from './values.ts';
import { nodeQueries } from './xml.ts';

export { FreeMarkerError } from './error.ts';
export { type Output, PlainOutput } from './output.ts';
export { Escaped, Lookup, Nodes, type Value } from './values.ts';

/** Reads `name=value`, where the value needs no data. */
function constant(scanner: Scanner): [name: string, value: Value] {
  const name = snakeCase(scanner.name());
  scanner.expect('=');
  const run = new Run({ model: () => undefined, createOutput: () => new PlainOutput(), limits: DEFAULT_LIMITS });
  return [name, parseExpression(scanner)(run)];
}

/** Values are escaped to suit the media type anyway, and templates are text by the time they get here. */
const WITHOUT_EFFECT =
  /^(encoding|output_format|auto_esc|strict_syntax|attributes|url_escaping_charset|output_encoding)$/;

const header: Directive = (parser) => {
  const { scanner } = parser;
  while (!parser.atTagEnd) {
    const [name, value] = constant(scanner);
    if (name === 'ns_prefixes') {
      scanner.nodeQuery = nodeQueries(new Map(entriesOf(value).map(([prefix, uri]) => [prefix, asText(uri)])));
    } else if (!WITHOUT_EFFECT.test(name) && !(name === 'strip_whitespace' && value)) {
      throw unsupported(`"${name}" in <#ftl>`);
    }
  }
  return () => undefined;
};

const setting: Directive = ({ scanner }) => {
  const [name, value] = constant(scanner);
  const text = asText(value);
  if (WITHOUT_EFFECT.test(name) || (name === 'locale' && /^en(_US)?$/.test(text))) return () => undefined;
  const known = SETTINGS.find((each) => each === name);
  if (!known) throw unsupported(`the setting ${name}="${text}"`);
  return (run) => {
    run.settings[known] = text;
    return undefined;
  };
};

const stop: Directive = (parser) => {
  const reason = parser.atTagEnd ? () => 'the template stopped' : parseExpression(parser.scanner);
  return (run) => {
    throw new FreeMarkerError(run.print(reason(run)));
  };
};

const DIRECTIVES = new Map(
  Object.entries({ ...CONTROL_DIRECTIVES, ...DEFINING_DIRECTIVES, ftl: header, setting, stop }),
);

/** Both this and the template that it gives throw a `FreeMarkerError`. */
export function compileTemplate(source: string): (environment: Environment) => string {
  const scanner = new Scanner(source);
  try {
    const template = new Parser(scanner, DIRECTIVES).template();
    return (environment) => {
      const run = new Run(environment);
      template(run);
      return run.output.text;
    };
  } catch (error) {
    throw error instanceof FreeMarkerError ? error.at(scanner.line) : error;
  }
}
