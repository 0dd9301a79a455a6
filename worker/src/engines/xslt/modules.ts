import { attributeOf, childElements, type XmlElement } from '@ganglion/shared/xml';
import { EngineError, parseSource, type Resolve, resolveOrFail, type Source } from '../sources.ts';

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';

/** One file of a stylesheet. */
export interface Module {
  readonly source: Source;
  readonly root: XmlElement;
  /** What each of its `xsl:include` and `xsl:import` elements brings in. */
  readonly links: ReadonlyMap<XmlElement, Module>;
}

/** A child of `xsl:stylesheet`. */
export interface Declaration {
  readonly element: XmlElement;
  readonly source: Source;
  /** The higher wins. */
  readonly precedence: number;
  /** The lowest precedence among the modules that this one imports; its own if there are none. */
  readonly importsFrom: number;
}

export function isXslt(element: XmlElement, ...locals: string[]): boolean {
  return element.uri === XSLT_NAMESPACE && locals.includes(element.local);
}

export function loadModule(source: Source, resolve: Resolve, ancestors: readonly string[] = []): Module {
  const chain = [...ancestors, source.key];
  if (ancestors.includes(source.key)) throw new EngineError(`a stylesheet includes itself: ${chain.join(' > ')}`);
  const root = parseSource(source);
  if (!isXslt(root, 'stylesheet', 'transform') && attributeOf(root, 'version', XSLT_NAMESPACE) === undefined) {
    throw new EngineError(`"${source.key}" is not a stylesheet: its root element is <${root.local}>`);
  }
  const links = new Map<XmlElement, Module>();
  for (const element of childElements(root)) {
    const href = isXslt(element, 'include', 'import') ? attributeOf(element, 'href') : undefined;
    if (href !== undefined) links.set(element, loadModule(resolveOrFail(resolve, href, source), resolve, chain));
  }
  return { source, root, links };
}

export function allModules(module: Module): Module[] {
  return [module, ...[...module.links.values()].flatMap(allModules)];
}

/** The declarations of all modules, by rising precedence and then as written. */
export function declarationsOf(main: Module): Declaration[] {
  const declarations: Declaration[] = [];
  let nextPrecedence = 0;
  const addLevel = (top: Module): void => {
    const importsFrom = nextPrecedence;
    const own: { element: XmlElement; source: Source }[] = [];
    const include = ({ root, source, links }: Module): void => {
      for (const element of childElements(root)) {
        const linked = links.get(element);
        if (!linked) own.push({ element, source });
        else if (element.local === 'import') addLevel(linked);
        else include(linked);
      }
    };
    include(top);
    const precedence = nextPrecedence++;
    for (const each of own) declarations.push({ ...each, precedence, importsFrom });
  };
  addLevel(main);
  return declarations;
}

/** An attribute of the unnamed `xsl:output`. */
export function outputSetting(declarations: readonly Declaration[], name: string): string | undefined {
  return declarations
    .filter(({ element }) => isXslt(element, 'output') && attributeOf(element, 'name') === undefined)
    .map(({ element }) => attributeOf(element, name)?.trim())
    .findLast((value) => value !== undefined);
}
