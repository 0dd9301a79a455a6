import type { DataSource } from '@ganglion/shared/config';
import { ConfigError, didYouMean, type ValueType } from '../compiler/index.ts';
import { injected } from './injected.ts';

/** A `dsName`: the data source of that name in the project's settings, with its secrets filled in. */
export const dataSourceName: ValueType<DataSource> = {
  name: 'data source name',
  parse(text, site) {
    const fill = (value: string): string => injected.parse(value, site);
    const name = fill(text).replace(/^java:(comp\/env\/|\/)/, '');
    const { dataSources } = site.compiler.project.server;
    const source = dataSources.find(({ names }) => names.includes(name));
    if (!source) {
      const known = dataSources.flatMap(({ names }) => names);
      const fix = didYouMean(name, known) || '; add a [[datasource]] to conf/deployment.toml';
      throw new ConfigError('missing-data-source', `no data source is named "${name}"${fix}`);
    }
    const { driver, url, user, password } = source;
    return { ...source, driver: fill(driver), url: fill(url), user: fill(user), password: fill(password) };
  },
};
