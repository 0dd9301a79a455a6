/** The parts from which a language with other types, as XSLT has, builds its own compiler on these paths. */

export { isPositional } from './analysis.ts';
export type {
  Arithmetic,
  ArithmeticOperator,
  Call,
  ComparisonOperator,
  Expression,
  NodeTest,
  Path,
  Step,
} from './ast.ts';
export { CONTEXT_NODE } from './ast.ts';
export { matches, type Pattern as NodePattern } from './axes.ts';
export { ARITHMETIC, ClosureCompiler } from './compiler.ts';
export { XPathSyntaxError } from './errors.ts';
export { inDocumentOrder, indexIn, topOf, XmlNamespaceNode } from './order.ts';
export { Parser } from './parser.ts';
export { converted, type Evaluate, Run } from './runtime.ts';
export { compilePredicates, patternOf } from './steps.ts';
export type { XPathValue } from './values.ts';
