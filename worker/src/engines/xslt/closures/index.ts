/** XSLT compiled to closures over the light tree: what most stylesheets use, with the results that Saxon gives. */

import { textOf, XmlDocument, type XmlElement } from '@ganglion/shared/xml';
import { XPathSyntaxError } from '../../../expressions/xpath/extension.ts';
import { EngineError, type Resolve } from '../../sources.ts';
import { joinText } from '../../text-nodes.ts';
import { allModules, type Module } from '../modules.ts';
import type { Transformation } from '../transformation.ts';
import { Context, Execution, finish } from './context.ts';
import { Output } from './output.ts';
import { Unsupported } from './scope.ts';
import { Stylesheet } from './stylesheet.ts';

/** Undefined for a stylesheet that uses anything else, or that has a mistake. */
export function compileToClosures(main: Module, resolve: Resolve): Transformation | undefined {
  for (const { root } of allModules(main)) {
    dropComments(root);
    joinText(root);
  }
  try {
    return transformationOf(new Stylesheet(main, resolve));
  } catch (error) {
    if ([Unsupported, XPathSyntaxError, EngineError].some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

function dropComments(element: XmlElement): void {
  element.children = element.children.filter(({ kind }) => kind === 'element' || kind === 'text');
  for (const child of element.children) if (child.kind === 'element') dropComments(child);
}

function transformationOf({ documents, start, writesText }: Stylesheet): Transformation {
  return (input) => {
    const root = documents.around(input.source);
    const result = new XmlDocument();
    try {
      finish(start(new Context(new Execution(root, input), root), new Output(result)));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new EngineError(`templates nest too deeply, or a value grows too large: ${error.message}`);
    }
    if (writesText) return textOf(result);
    for (const node of result.children) node.parent = undefined;
    return result.children;
  };
}
