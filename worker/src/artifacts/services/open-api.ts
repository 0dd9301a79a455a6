import { HeaderList } from '@ganglion/shared/message';
import { queryOf } from '@ganglion/shared/routing';
import type { ValueType } from '../../compiler/index.ts';
import { RESOURCES } from '../../resources/index.ts';
import { type Action, STOP } from '../../runtime/index.ts';
import { methodOf, targetOf } from './arrival.ts';

const QUERIES = new Set(['swagger.json', 'swagger.yaml']);

/** The key of an OpenAPI document. Gives the action that answers `?swagger.json` and `?swagger.yaml` with it. */
export const openApiDocument: ValueType<Action> = {
  name: 'key',
  parse(key, site) {
    const find = site.refer(RESOURCES, key);
    return (message, task) => {
      const document = find();
      if (!document || methodOf(message) !== 'GET' || !QUERIES.has(queryOf(targetOf(message)))) return undefined;
      const type = document.text.trimStart().startsWith('{') ? 'application/json' : 'application/yaml';
      task.reply({ status: 200, headers: new HeaderList(['Content-Type', type]), body: Buffer.from(document.text) });
      return STOP;
    };
  },
};
