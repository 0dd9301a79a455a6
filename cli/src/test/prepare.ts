import {
  type Definition,
  type Diagnostic,
  hasErrors,
  type Project,
  parseFile,
  registryKey,
} from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import { attributeOf, XmlError } from '@ganglion/shared/xml';
import { type CompileOptions, compile, compileExpression, type Expression, type Program } from '@ganglion/worker';
import { ConfigurationError } from '../server/load.ts';
import { scopeOf } from './caller.ts';
import { type Check, type FlowTest, Mistake, type Mock, type Suite } from './suite.ts';

export interface Prepared {
  readonly program: Program;
  readonly mocks: readonly Mock[];
  readonly expressions: ReadonlyMap<Check, Expression>;
}

/** Compiles the configuration afresh, so that no test sees what another left in an endpoint or a class. */
export async function prepare(
  test: FlowTest,
  suite: Suite,
  whole: Project,
  options: CompileOptions,
): Promise<Prepared> {
  const scope = scopeOf(test.at, suite.namespaces);
  const callers = test.exchanges.flatMap(({ request }) => request.caller ?? []);
  const project = asSuiteSeesIt(whole, suite);
  const definitions = [...project.definitions, ...callers, scope];
  const { program, diagnostics } = await compile({ ...project, definitions }, options);
  const isTests = ({ file }: Diagnostic): boolean => file === test.at.file;
  if (hasErrors(diagnostics.filter((each) => !isTests(each)))) {
    throw new ConfigurationError(diagnostics.filter(({ severity }) => severity === 'error'));
  }

  const site = program.outline.artifacts.find(({ element }) => element === scope.element);
  const expressions = new Map<Check, Expression>();
  for (const check of test.exchanges.flatMap(({ checks }) => checks)) {
    try {
      if (site && check.expression !== undefined) expressions.set(check, compileExpression(check.expression, site));
    } catch (error) {
      throw new Mistake(check.at, describeError(error));
    }
  }
  await site?.compiler.link();
  const mistake = site?.compiler.diagnostics.find(
    (each) => isTests(each) && (each.severity === 'error' || each.code.startsWith('missing-')),
  );
  if (mistake) throw new Mistake(mistake, mistake.message);
  const mocks = test.mocks.map((mock) => ({
    ...mock,
    endpoint: mock.endpoint && endpointName(mock.endpoint, project),
  }));
  return { program, mocks, expressions };
}

/** A suite that lists its artifacts runs even while others in the project cannot. */
function asSuiteSeesIt(project: Project, { artifacts, resources = new Map() }: Suite): Project {
  const registries = project.definitions.filter(({ element }) => element.local === 'registry');
  const entries = [...resources.keys()].map(
    (key) => [key, { properties: new Map(), ...project.registry.get(key), file: key }] as const,
  );
  return {
    ...project,
    ...(artifacts && { definitions: [...registries, ...artifacts], diagnostics: [] }),
    files: new Map([...project.files, ...resources]),
    registry: new Map([...project.registry, ...entries]),
  };
}

/** An endpoint in the registry makes its calls under its key, however a mock spells that or the name in its file. */
function endpointName(given: string, { definitions, registry, files }: Project): string {
  const isIt = ({ element }: Definition): boolean =>
    element.local === 'endpoint' && attributeOf(element, 'name') === given;
  if (definitions.some(isIt)) return given;
  if (registry.has(registryKey(given))) return registryKey(given);
  for (const [key, { file = '' }] of registry) {
    const bytes = files.get(file);
    const stored = bytes && parseFile(file, bytes);
    if (stored && !(stored instanceof XmlError) && isIt(stored)) return key;
  }
  return given;
}
