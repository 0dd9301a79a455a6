import type { XmlNode } from '@ganglion/shared/xml';
import { Context, type Execution, type Select } from './context.ts';
import { compileMatcher, type Matcher } from './patterns.ts';
import { type Scope, Unsupported } from './scope.ts';
import { compileValue } from './xpath/index.ts';
import { atomsOf, stringOf, type Value } from './xpath/values.ts';

type Index = Map<string, XmlNode[]>;
type IndexOf = (root: XmlNode, execution: Execution) => Index;

interface Definition {
  readonly matches: Matcher;
  readonly use: Select<Value>;
}

/** The stylesheet's `xsl:key`s. A document is indexed when a key is first looked up in it. */
export class Keys {
  private readonly compiled = new Map<string, IndexOf | 'compiling'>();

  constructor(private readonly declarations: ReadonlyMap<string, readonly Scope[]>) {}

  named(name: string): IndexOf {
    const known = this.compiled.get(name);
    if (typeof known === 'function') return known;
    const scopes = this.declarations.get(name);
    if (!scopes || known) throw new Unsupported(`the key "${name}"`);
    this.compiled.set(name, 'compiling');
    const definitions = scopes.map((scope): Definition => {
      scope.attributes('name', 'match', 'use');
      return {
        matches: compileMatcher(scope.required('match'), scope),
        use: compileValue(scope.required('use'), scope),
      };
    });
    const indexOf: IndexOf = (root, execution) => {
      const byRoot = execution.once(definitions, () => new Map<XmlNode, Index>());
      const index = byRoot.get(root) ?? buildIndex(definitions, new Context(execution, root));
      byRoot.set(root, index);
      return index;
    };
    this.compiled.set(name, indexOf);
    return indexOf;
  }
}

function buildIndex(definitions: readonly Definition[], context: Context): Index {
  const index: Index = new Map();
  const visit = (node: XmlNode): void => {
    for (const { matches, use } of definitions) {
      if (!matches(node, context)) continue;
      for (const value of atomsOf(use(context.moveTo(node, 0))).map(stringOf)) {
        const nodes = index.get(value) ?? [];
        index.set(value, nodes);
        if (nodes.at(-1) !== node) nodes.push(node);
      }
    }
    if (node.kind === 'element') node.attributes.forEach(visit);
    if ('children' in node) node.children.forEach(visit);
  };
  visit(context.node);
  return index;
}
