import { attributeOf, childElements, findChild, textOf, type XmlElement } from '../../xml/index.ts';
import { childText } from '../text.ts';
import type { Table } from './settings.ts';

/** A named database. Its values may hold placeholders such as `$secret{alias}`: see `expand`. */
export interface DataSource {
  /** Its own name first, then its JNDI name if it has one. */
  readonly names: readonly string[];
  readonly driver: string;
  /** A JDBC URL. */
  readonly url: string;
  readonly user: string;
  readonly password: string;
  /** Pool settings, such as `maxActive`. */
  readonly properties: Table;
}

function dataSource(names: readonly (string | undefined)[], fields: Table): DataSource {
  const { driver, driverClassName, url = '', user, username, password = '', ...properties } = fields;
  return {
    names: [...new Set(names)].filter((name): name is string => Boolean(name)),
    driver: driverClassName ?? driver ?? '',
    url,
    user: username ?? user ?? '',
    password,
    properties,
  };
}

/** Sorts the entries whose names match into tables, by the first group and under the second. */
function grouped(table: Table, pattern: RegExp): Map<string, Table> {
  const groups = new Map<string, Table>();
  for (const [key, value] of Object.entries(table)) {
    const [, group, field] = pattern.exec(key) ?? [];
    if (group && field) groups.set(group, { ...groups.get(group), [field]: value });
  }
  return groups;
}

/** Apache Synapse's `synapse.datasources.NAME.url` and so on. */
export function dataSourcesInProperties(properties: Table): DataSource[] {
  return [...grouped(properties, /^synapse\.datasources\.([^.]+)\.(.+)/)].map(([name, { dsName, ...fields }]) =>
    dataSource([name, dsName], fields),
  );
}

/** The `[[datasource]]` tables of `deployment.toml`. */
export function dataSourcesInToml(toml: Table): DataSource[] {
  return [...grouped(toml, /^datasource\.(\d+)\.(?:pool_options\.)?(.+)/).values()].map(({ id, ...fields }) =>
    dataSource([id, id && `jdbc/${id}`], fields),
  );
}

export function isDataSourceFile(root: XmlElement): boolean {
  return root.local === 'datasource' || root.local === 'datasources-configuration';
}

/** A project's `<datasource>` file, or a server's `master-datasources.xml`. */
export function dataSourcesInXml(root: XmlElement): DataSource[] {
  if (!isDataSourceFile(root)) return [];
  const list = findChild(root, 'datasources');
  return (list ? childElements(list) : [root]).map((source) => {
    const jndi = findChild(source, 'jndiConfig');
    const configuration = findChild(findChild(source, 'definition') ?? source, 'configuration');
    const fields = (configuration ? childElements(configuration) : []).map((field) => {
      const alias = field.attributes.find(({ local }) => local === 'secretAlias')?.value;
      return [attributeOf(field, 'name') ?? field.local, alias ? `$secret{${alias}}` : textOf(field).trim()];
    });
    return dataSource([childText(source, 'name'), jndi && childText(jndi, 'name')], Object.fromEntries(fields));
  });
}
