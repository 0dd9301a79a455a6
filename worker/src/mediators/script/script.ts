import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { ownText, textOf } from '@ganglion/shared/xml';
import {
  ConfigError,
  children,
  defineMediator,
  element,
  type Field,
  optional,
  required,
  type Site,
  type ValueType,
} from '../../compiler/index.ts';
import { findResource, type Resource, type ResourceKey, resourceKey } from '../../resources/index.ts';
import { after, Fault, type MaybePromise, type Outcome, STOP } from '../../runtime/index.ts';
import { MessageContext } from './context.ts';
import {
  type Absence,
  type CompiledScript,
  describePlace,
  type Engine,
  INLINE,
  ScriptError,
  type Source,
} from './engine.ts';
import { ENGINES, languageName } from './languages.ts';
import { CONTEXT_METHODS } from './methods.ts';

const functionName: ValueType<string> = {
  name: 'function name',
  parse(name) {
    if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name.trim())) return name.trim();
    throw new ConfigError('invalid-value', `"${name}" is not a function's name`);
  },
};

/** Not trimmed, so that lines keep their numbers and their indentation. */
const inlineCode: Field<string> = {
  kind: 'content',
  doc: 'The script, unless it has a key. It sees the message as `mc`, and its last value is its result.',
  signature: 'code',
  read: (site) => ownText(site.element),
};

const MAY_READ_OPERATION_SCOPE = /operation|getProperty\s*\([^)]*,/;

export const script = defineMediator({
  element: 'script',
  summary: 'Runs JavaScript, Python, Ruby or Groovy on the message. A result of `false` stops the message.',
  fields: {
    language: required(languageName, 'What the script is written in.'),
    key: optional(resourceKey, 'The local entry or registry file that holds the script.'),
    function: optional(functionName, 'With `key`, the function to call with `mc`. `mediate` by default.'),
    include: children(
      element({ key: required(resourceKey, 'Where the library is.') }, ({ key }) => key),
      'A library that runs first, in the same scope.',
    ),
    code: inlineCode,
  },
  example: {
    flow: `<script language="js">
  var order = mc.getPayloadJSON();
  mc.setPayloadJSON({ total: order.price * order.quantity });
</script>`,
    request: '{"price":4,"quantity":3}',
    response: '{"total":12}',
  },
  build({ language, key, function: named, include, code }, site) {
    if (named && !key) throw new ConfigError('required-attribute', '"function" also needs "key"');
    if (key && code.trim()) site.warn('ignored-content', 'inline code is not run when there is a "key"; remove one');
    const keys = key ? [...include, key] : include;
    if (keys.length > 0 || MAY_READ_OPERATION_SCOPE.test(code)) site.compiler.readsOperationScope();

    const entry = key && (named ?? 'mediate');
    const inline = key ? [] : [{ name: INLINE, text: code }];
    const compile = (engine: Engine, resources: readonly Resource[]): Promise<CompiledScript> =>
      engine.compile({
        sources: [...resources.map(sourceOf), ...inline],
        entry,
        contextMethods: Object.keys(CONTEXT_METHODS),
      });

    const prepared = site.prepare(async () => {
      const engine = await ENGINES[language](site);
      const known = keys.flatMap(({ literal }) => (literal !== undefined && findResource(site, literal)) || []);
      return { engine, fixed: known.length === keys.length ? await checked(compile(engine, known), site) : undefined };
    });

    const byKeys = new Map<string, Promise<CompiledScript>>();
    function scriptFor(message: Message): MaybePromise<CompiledScript> {
      const { engine, fixed } = prepared.value;
      if (fixed) return fixed;
      const resources = keys.map((each) => resourceFor(each, message));
      const id = resources.map((resource) => resource.key).join('\n');
      const compiling = byKeys.get(id) ?? compile(engine, resources);
      byKeys.set(id, compiling);
      return compiling;
    }

    return (message, task) => {
      const context = new MessageContext(message, task, site);
      const fail = (error: unknown): never => {
        const which = key ? `external ${language} script : ${key.name(message)}` : `inlined ${language} script`;
        const text = `The script engine returned an error executing the ${which} function ${entry ?? 'mediate'}`;
        const detail = describeError(error);
        throw context.faultBehind(detail) ?? new Fault(text, { detail, explanation: `${text}: ${detail}` });
      };
      try {
        const result = after(scriptFor(message), (compiled) => compiled.run(context));
        return result instanceof Promise ? result.then(outcomeOf, fail) : outcomeOf(result);
      } catch (error) {
        return fail(error);
      }
    };
  },
});

function outcomeOf(goesOn: boolean): Outcome {
  return goesOn ? undefined : STOP;
}

function resourceFor(key: ResourceKey, message: Message): Resource {
  const resource = key.find(message);
  if (!resource) throw new ScriptError(`no script has the key "${key.name(message)}"`);
  return resource;
}

/** A script's file may be XML, with the code as its root's text. */
function sourceOf({ key, xml, text }: Resource): Source {
  return { name: key, text: xml ? textOf(xml) : text };
}

/** Reports what is wrong with a script. A library may well hold functions that are never called. */
async function checked(compiling: Promise<CompiledScript>, site: Site): Promise<CompiledScript | undefined> {
  try {
    const compiled = await compiling;
    for (const absence of compiled.absences)
      report(site, absence.place.source === INLINE ? 'error' : 'warning', absence);
    return compiled;
  } catch (error) {
    if (!(error instanceof ScriptError && error.place)) throw error;
    report(site, 'error', { code: 'invalid-script', message: error.reason, place: error.place });
    return undefined;
  }
}

function report(site: Site, severity: 'error' | 'warning', { code, message, place }: Absence): void {
  const { element: own, definition, compiler, location } = site;
  // Inline code begins on the line where the start tag ends.
  const firstLine = definition.locate(own.attributes.at(-1) ?? own).line;
  const at = place.source === INLINE && place.line > 1 ? { line: firstLine + place.line - 1, column: 1 } : {};
  const text = `<script>: ${message} (${describePlace(place)})`;
  compiler.diagnostics.push({ severity, ...location, ...at, code, message: text });
}
