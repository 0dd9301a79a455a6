import type { XmlChild } from '@ganglion/shared/xml';
import { isXslt, XSLT_NAMESPACE } from '../../modules.ts';
import { finish, type Instruction } from '../context.ts';
import { type Scope, Unsupported } from '../scope.ts';
import { compileBinding, declareLocal } from '../variables.ts';
import { compileTest } from '../xpath/index.ts';
import { applyImports, applyTemplates, callTemplate } from './calls.ts';
import {
  comment,
  computedAttribute,
  computedElement,
  computedText,
  literalElement,
  message,
  processingInstruction,
  text,
} from './constructors.ts';
import { copy, copyOf } from './copying.ts';
import { forEach, forEachGroup } from './loops.ts';
import { numbering } from './numbering.ts';

/** What an element of the stylesheet holds, or the given part of it. */
export function compileContent(outer: Scope, content: readonly XmlChild[] = outer.content()): Instruction {
  let scope = outer;
  const steps = content.map((child): Instruction => {
    if (child.kind !== 'element') return (_context, output) => output.text(child.value);
    if (!isXslt(child, 'variable')) return compileInstruction(scope.at(child));
    const binding = compileBinding(scope.at(child));
    const slot = scope.freeSlot;
    scope = declareLocal(scope, binding.name, binding.isDouble);
    return (context) => {
      context.variables[slot] = binding.evaluate(context);
    };
  });
  const last = steps.pop() ?? (() => undefined);
  if (steps.length === 0) return last;
  return (context, output) => {
    for (const step of steps) finish(step(context, output));
    return last(context, output);
  };
}

export function compileInstruction(scope: Scope): Instruction {
  const { uri, local } = scope.element;
  if (uri !== XSLT_NAMESPACE) return literalElement(scope);
  switch (local) {
    case 'apply-imports':
      return applyImports(scope);
    case 'apply-templates':
      return applyTemplates(scope);
    case 'attribute':
      return computedAttribute(scope);
    case 'call-template':
      return callTemplate(scope);
    case 'choose':
      scope.attributes();
      return choice(scope.only('when', 'otherwise'));
    case 'comment':
      return comment(scope);
    case 'copy':
      return copy(scope);
    case 'copy-of':
    case 'sequence':
      return copyOf(scope);
    case 'element':
      return computedElement(scope);
    case 'for-each':
      return forEach(scope);
    case 'for-each-group':
      return forEachGroup(scope);
    case 'if':
      return choice([scope]);
    case 'message':
      return message(scope);
    case 'number':
      return numbering(scope);
    case 'processing-instruction':
      return processingInstruction(scope);
    case 'text':
      return text(scope);
    case 'value-of':
      return computedText(scope);
    default:
      throw new Unsupported(`xsl:${local}`);
  }
}

function choice(scopes: readonly Scope[]): Instruction {
  const fallback = scopes.length > 1 && scopes.at(-1)?.element.local === 'otherwise' ? scopes.at(-1) : undefined;
  if (scopes.length === 0) throw new Unsupported('an empty xsl:choose');
  const branches = scopes.map((scope) => {
    scope.attributes('test');
    const holds = scope === fallback ? () => true : compileTest(scope.required('test'), scope);
    return { holds, content: compileContent(scope) };
  });
  return (context, output) => {
    for (const { holds, content } of branches) if (holds(context)) return content(context, output);
    return undefined;
  };
}
