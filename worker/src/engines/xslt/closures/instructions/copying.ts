import type { XmlNamespace, XmlNode } from '@ganglion/shared/xml';
import { XmlNamespaceNode } from '../../../../expressions/xpath/extension.ts';
import { finish, type Instruction } from '../context.ts';
import { declarationsAt, type Output } from '../output.ts';
import { type Scope, Unsupported } from '../scope.ts';
import { compileValue } from '../xpath/index.ts';
import { stringOf } from '../xpath/values.ts';
import { compileContent } from './index.ts';

const NO_NAMESPACES: readonly XmlNamespace[] = [];

function keepsNamespaces(written: string = 'yes'): boolean {
  if (written !== 'yes' && written !== 'no') throw new Unsupported(`copy-namespaces="${written}"`);
  return written === 'yes';
}

export function copy(scope: Scope): Instruction {
  const written = scope.attributes('use-attribute-sets', 'copy-namespaces');
  const withNamespaces = keepsNamespaces(written['copy-namespaces']);
  const addAttributes = scope.stylesheet.attributeSets(written['use-attribute-sets'], scope);
  const content = compileContent(scope);
  return (context, output) => {
    const { node } = context;
    if (node.kind === 'document') return content(context, output);
    if (node.kind !== 'element') return copyNode(node, output, withNamespaces);
    const inside = output.element(node, withNamespaces ? declarationsAt(node) : NO_NAMESPACES);
    addAttributes?.(context, inside);
    finish(content(context, inside));
  };
}

/** Also `xsl:sequence`, which comes to the same wherever a tree is being built. */
export function copyOf(scope: Scope): Instruction {
  const withNamespaces = keepsNamespaces(scope.attributes('select', 'copy-namespaces')['copy-namespaces']);
  const select = compileValue(scope.required('select'), scope);
  scope.only();
  return (context, output) => {
    const value = select(context);
    if (!Array.isArray(value)) return output.atom(stringOf(value));
    for (const node of value) copyNode(node, output, withNamespaces);
  };
}

function copyNode(node: XmlNode, output: Output, withNamespaces: boolean, isTop: boolean = true): void {
  switch (node.kind) {
    case 'document':
      for (const child of node.children) copyNode(child, output, withNamespaces);
      break;
    case 'element': {
      const namespaces = isTop ? declarationsAt(node) : node.namespaces;
      const inside = output.element(node, withNamespaces ? namespaces : NO_NAMESPACES);
      for (const attribute of node.attributes) inside.attribute(attribute, attribute.value);
      for (const child of node.children) copyNode(child, inside, withNamespaces, false);
      break;
    }
    case 'attribute': {
      const { local, value } = node;
      if (node instanceof XmlNamespaceNode) output.namespace(local, value);
      else output.attribute(node, value);
      break;
    }
    case 'text':
      output.text(node.value);
      break;
    case 'comment':
      output.comment(node.value);
      break;
    case 'instruction':
      output.instruction(node.target, node.value);
  }
}
