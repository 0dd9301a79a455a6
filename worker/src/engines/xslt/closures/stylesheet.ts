import { attributeOf, type XmlElement, type XmlNamespace } from '@ganglion/shared/xml';
import { matches } from '../../../expressions/xpath/extension.ts';
import type { Resolve } from '../../sources.ts';
import {
  allModules,
  type Declaration,
  declarationsOf,
  isXslt,
  type Module,
  outputSetting,
  XSLT_NAMESPACE,
} from '../modules.ts';
import { finish, type Instruction } from './context.ts';
import { Documents } from './documents.ts';
import { Template } from './instructions/calls.ts';
import { compileInstruction } from './instructions/index.ts';
import { Keys } from './keys.ts';
import { compilePatterns } from './patterns.ts';
import { Mode } from './rules.ts';
import { Scope, Unsupported, wordsOf } from './scope.ts';
import { Globals } from './variables.ts';

const DECLARATIONS = [
  'attribute-set',
  'decimal-format',
  'key',
  'output',
  'param',
  'preserve-space',
  'strip-space',
  'template',
  'variable',
];
/** None of these changes the tree that a message gets. */
const OUTPUT_SETTINGS = wordsOf(
  'method version encoding indent omit-xml-declaration standalone media-type doctype-public doctype-system cdata-section-elements',
);

type Declared = Declaration & { readonly scope: Scope };

/** The declarations of a stylesheet, compiled. Making one throws `Unsupported` unless all of it can be. */
export class Stylesheet {
  readonly writesText: boolean;
  readonly globals: Globals;
  readonly keys: Keys;
  readonly documents: Documents;
  /** Transforms the context node, which is a document. */
  readonly start: Instruction;
  private readonly declarations: readonly Declared[];
  private readonly templates = new Map<Scope, Template>();
  private readonly namedTemplates: ReadonlyMap<string, Scope>;
  private readonly modes = new Map<string, Mode>();
  private readonly namespaceLists = new Map<string, readonly XmlNamespace[]>();
  private readonly setsInUse = new Set<string>();

  constructor(main: Module, resolve: Resolve) {
    const isSimplified = main.root.uri !== XSLT_NAMESPACE;
    if (!isSimplified) for (const module of allModules(main)) this.checkModule(module);
    this.declarations = (isSimplified ? [] : declarationsOf(main))
      .filter(({ element }) => element.uri === XSLT_NAMESPACE)
      .map((each) => ({ ...each, scope: new Scope(this, each.source, each.element) }));
    for (const { scope } of this.all('output')) scope.attributes(...OUTPUT_SETTINGS);
    const method = outputSetting(this.declarations, 'method') ?? 'xml';
    if (!['xml', 'html', 'xhtml', 'text'].includes(method)) throw new Unsupported(`the output method ${method}`);
    this.writesText = method === 'text';

    const [globals, keys] = [this.winners('variable', 'param'), this.byName('key')];
    this.globals = new Globals(globals);
    this.keys = new Keys(new Map([...keys].map(([name, all]) => [name, all.map(({ scope }) => scope)])));
    this.namedTemplates = this.winners('template');
    this.documents = new Documents(resolve, this.compileStripping());
    for (const declaration of this.all('template')) this.declareTemplate(declaration);
    for (const template of this.templates.values()) template.compile();
    for (const name of globals.keys()) this.globals.named(name);
    for (const name of keys.keys()) this.keys.named(name);

    const scope = new Scope(this, main.source, main.root);
    const mode = this.mode(undefined, scope);
    this.start = isSimplified
      ? compileInstruction(scope)
      : (context, output) => mode.applyTo(context, undefined, output);
  }

  template(name: string): Template {
    const scope = this.namedTemplates.get(name);
    if (!scope) throw new Unsupported(`the template "${name}"`);
    return this.templateAt(scope);
  }

  /** The unnamed one has the name `''`, and need not be declared. */
  decimalFormat(name: string): Scope | undefined {
    const [found, another] = this.all('decimal-format').filter(({ scope, element }) => {
      const written = attributeOf(element, 'name');
      return (written === undefined ? '' : scope.expand(written)) === name;
    });
    if (another || (!found && name !== '')) throw new Unsupported(`the decimal format "${name}"`);
    return found?.scope;
  }

  mode(written: string | undefined, scope: Scope): Mode {
    const name = written === undefined ? '' : scope.expand(written);
    const mode = this.modes.get(name) ?? new Mode();
    this.modes.set(name, mode);
    return mode;
  }

  /** What adds the attributes of a `use-attribute-sets`. */
  attributeSets(names: string | undefined, scope: Scope): Instruction | undefined {
    if (names === undefined) return undefined;
    const steps = wordsOf(names).flatMap((written) => {
      const name = scope.expand(written);
      const definitions = this.byName('attribute-set').get(name);
      if (!definitions || this.setsInUse.has(name)) throw new Unsupported(`the attribute set "${name}"`);
      this.setsInUse.add(name);
      const compiled = definitions.flatMap(({ scope: set }) => [
        this.attributeSets(set.attributes('name', 'use-attribute-sets')['use-attribute-sets'] ?? '', set),
        ...set.only('attribute').map(compileInstruction),
      ]);
      this.setsInUse.delete(name);
      return compiled;
    });
    return (context, output) => {
      for (const step of steps) finish(step?.(context.called(), output));
    };
  }

  /** One list for all that are equal, so that the output can tell at a glance what an element need not repeat. */
  shared(namespaces: readonly XmlNamespace[]): readonly XmlNamespace[] {
    const id = String(namespaces.map(({ prefix, uri }) => `${prefix} ${uri}`).sort());
    const list = this.namespaceLists.get(id) ?? namespaces;
    this.namespaceLists.set(id, list);
    return list;
  }

  private checkModule({ source, root }: Module): void {
    const scope = new Scope(this, source, root);
    if (!isXslt(root, 'stylesheet', 'transform')) throw new Unsupported('an imported simplified stylesheet');
    scope.attributes('id', 'version', 'exclude-result-prefixes', 'extension-element-prefixes');
    for (const child of scope.content()) {
      if (child.kind !== 'element' || child.uri === '') throw new Unsupported('stray content in xsl:stylesheet');
      if (isXslt(child, 'import', 'include')) scope.at(child).attributes('href');
      else if (child.uri === XSLT_NAMESPACE && !isXslt(child, ...DECLARATIONS))
        throw new Unsupported(`xsl:${child.local}`);
    }
  }

  private all(...locals: string[]): Declared[] {
    return this.declarations.filter(({ element }) => isXslt(element, ...locals));
  }

  private byName(...locals: string[]): Map<string, Declared[]> {
    const named = new Map<string, Declared[]>();
    for (const declaration of this.all(...locals)) {
      const { element, scope } = declaration;
      if (element.local === 'template' && attributeOf(element, 'name') === undefined) continue;
      const name = scope.expand(scope.required('name'));
      named.set(name, [...(named.get(name) ?? []), declaration]);
    }
    return named;
  }

  /** For each name, the declaration of the highest precedence. */
  private winners(...locals: string[]): Map<string, Scope> {
    return new Map(
      [...this.byName(...locals)].map(([name, all]) => {
        const [best, second] = all.toReversed();
        if (!best || best.precedence === second?.precedence) throw new Unsupported(`two declarations of "${name}"`);
        return [name, best.scope];
      }),
    );
  }

  private templateAt(scope: Scope): Template {
    const template = this.templates.get(scope) ?? new Template(scope);
    this.templates.set(scope, template);
    return template;
  }

  private declareTemplate({ scope, precedence, importsFrom }: Declared): void {
    const written = scope.attributes('name', 'match', 'mode', 'priority');
    const template = this.templateAt(scope);
    if (written.name !== undefined && written.match === undefined) return;
    const mode = this.mode(written.mode, scope);
    for (const pattern of compilePatterns(scope.required('match'), scope)) {
      const priority = Number(written.priority ?? pattern.defaultPriority);
      if (Number.isNaN(priority)) throw new Unsupported(`the priority "${written.priority}"`);
      mode.add({ mode, pattern, template, priority, precedence, importsFrom });
    }
  }

  private compileStripping(): ((element: XmlElement) => boolean) | undefined {
    const rules = this.all('strip-space', 'preserve-space')
      .flatMap(({ scope, element, precedence }) =>
        compilePatterns(wordsOf(scope.required('elements')).join('|'), scope).map(({ test, defaultPriority }) => {
          if (defaultPriority > 0) throw new Unsupported('a path in xsl:strip-space');
          return { test, rank: precedence + defaultPriority, strips: element.local === 'strip-space' };
        }),
      )
      .reverse()
      .sort((a, b) => b.rank - a.rank);
    if (rules.length === 0) return undefined;
    return (element) => rules.find(({ test }) => matches(test, element))?.strips ?? false;
  }
}
