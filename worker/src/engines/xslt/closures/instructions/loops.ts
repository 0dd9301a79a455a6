import type { XmlNode } from '@ganglion/shared/xml';
import { type Context, finish, type Group, type Instruction } from '../context.ts';
import { type Scope, Unsupported } from '../scope.ts';
import { compileValue } from '../xpath/index.ts';
import { order } from '../xpath/operators.ts';
import { type Atom, atomsOf, isNumeric, itemsOf, numberOf, oneAtom, stringOf } from '../xpath/values.ts';
import { compileContent } from './index.ts';

export function forEach(scope: Scope): Instruction {
  scope.attributes('select');
  const select = compileValue(scope.required('select'), scope);
  const [keys, rest] = scope.split('sort');
  const sort = compileSort(keys.map((key) => scope.at(key)));
  const content = compileContent(scope, rest);
  return (outer, output) => {
    const nodes = itemsOf(select(outer));
    const context = outer.looping(nodes.length);
    let index = 0;
    for (const node of sort ? sort(nodes, outer) : nodes) finish(content(context.moveTo(node, index++), output));
  };
}

export function forEachGroup(scope: Scope): Instruction {
  scope.attributes('select', 'group-by');
  const select = compileValue(scope.required('select'), scope);
  const keysOf = compileValue(scope.required('group-by'), scope);
  const [keys, rest] = scope.split('sort');
  const sort = compileOrdering(keys.map((key) => scope.at(key)));
  const content = compileContent(scope, rest);
  return (outer, output) => {
    const population = itemsOf(select(outer));
    const context = outer.looping(population.length);
    const groups = new Map<string | number | boolean, Group>();
    population.forEach((node, index) => {
      for (const key of atomsOf(keysOf(context.moveTo(node, index)))) {
        const id = isNumeric(key) ? Number(key) : typeof key === 'object' ? key.text : key;
        const group = groups.get(id) ?? { key, nodes: [] };
        groups.set(id, group);
        if (group.nodes.at(-1) !== node) group.nodes.push(node);
      }
    });
    context.size = groups.size;
    const enter = (group: Group, index: number): Context => {
      context.group = group;
      return context.moveTo(group.nodes[0] ?? outer.node, index);
    };
    for (const [index, group] of sort([...groups.values()], enter).entries())
      finish(content(enter(group, index), output));
  };
}

type Sort = (nodes: readonly XmlNode[], outer: Context) => readonly XmlNode[];

export function compileSort(keys: readonly Scope[]): Sort | undefined {
  if (keys.length === 0) return undefined;
  const sort = compileOrdering(keys);
  return (nodes, outer) => {
    const context = outer.looping(nodes.length);
    return sort(nodes, (node, index) => context.moveTo(node, index));
  };
}

/** `enter` gives the context in which an item's keys are worked out. */
type Ordering = <T>(items: readonly T[], enter: (item: T, index: number) => Context) => T[];

function compileOrdering(scopes: readonly Scope[]): Ordering {
  const keys = scopes.map(compileKey);
  return (items, enter) =>
    items
      .map((item, index) => {
        const context = enter(item, index);
        return { item, values: keys.map(({ read }) => read(context)) };
      })
      .sort((a, b) => {
        for (const [index, { direction }] of keys.entries()) {
          const difference = compareKeys(a.values[index], b.values[index]);
          if (difference !== 0) return difference * direction;
        }
        return 0;
      })
      .map(({ item }) => item);
}

function compileKey(scope: Scope): { read(context: Context): Atom | undefined; direction: number } {
  const { select = '.', order = 'ascending', 'data-type': type } = scope.attributes('select', 'order', 'data-type');
  if (!['ascending', 'descending'].includes(order) || ![undefined, 'text', 'number'].includes(type)) {
    throw new Unsupported('a computed order of xsl:sort');
  }
  scope.only();
  const value = compileValue(select, scope);
  const convert = type === 'number' ? numberOf : type === 'text' ? stringOf : (atom: Atom | undefined) => atom;
  return {
    read: (context) => convert(oneAtom(value(context), scope.isVersion1)),
    direction: order === 'ascending' ? 1 : -1,
  };
}

/** A missing key comes first, and then NaN. */
function compareKeys(a: Atom | undefined, b: Atom | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const difference = order(a, b);
  return Number.isNaN(difference) ? Number(!Number.isNaN(a)) - Number(!Number.isNaN(b)) : difference;
}
