import type { Resolve, Source } from '../sources.ts';
import { compileToClosures } from './closures/index.ts';
import { indent } from './indent.ts';
import { declarationsOf, loadModule, outputSetting } from './modules.ts';
import type { Transformation } from './transformation.ts';

/** Saxon is loaded only for a stylesheet that needs it. */
export async function compileStylesheet(source: Source, resolve: Resolve): Promise<Transformation> {
  const main = loadModule(source, resolve);
  const transform =
    compileToClosures(main, resolve) ?? (await (await import('../saxon/index.ts')).compileWithSaxon(main, resolve));
  if (!['yes', 'true', '1'].includes(outputSetting(declarationsOf(main), 'indent') ?? '')) return transform;
  return (input) => {
    const result = transform(input);
    if (typeof result !== 'string') for (const node of result) if (node.kind === 'element') indent(node);
    return result;
  };
}
