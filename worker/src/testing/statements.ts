/** Database mediators for tests' flows. */

import { DATABASE_PASSWORD, DATABASE_USER } from './databases.ts';
import { type DeployOptions, deploy, flow } from './deployment.ts';

export const STOCK = 'CREATE TABLE stock (item varchar(200) PRIMARY KEY, price decimal(30,2))';
export const ITEMS = 'SELECT item FROM stock ORDER BY item';
const INSERT = 'INSERT INTO stock (item) VALUES (?)';

export function pool(url: string, settings = ''): string {
  const account = `<user>${DATABASE_USER}</user><password>${DATABASE_PASSWORD}</password>`;
  return `<connection><pool><url>${url}</url>${account}${settings}</pool></connection>`;
}

export function statement(sql: string, children = ''): string {
  return `<statement><sql><![CDATA[${sql}]]></sql>${children}</statement>`;
}

export function value(type: string, text: string): string {
  return `<parameter type="${type}" value="${text}"/>`;
}

/** Keeps the first column as the property `found`. */
export function lookUp(url: string, sql: string, parameters = '', settings = ''): string {
  return `<dblookup>${pool(url, settings)}${statement(sql, `${parameters}<result name="found" column="1"/>`)}</dblookup>`;
}

export function report(url: string, sql: string, parameters = '', joins = true): string {
  return `<dbreport useTransaction="${joins}">${pool(url)}${statement(sql, parameters)}</dbreport>`;
}

export function add(url: string, item: string, joins = true): string {
  return report(url, INSERT, value('VARCHAR', item), joins);
}

export function addFromPayload(url: string): string {
  return report(url, INSERT, '<parameter type="VARCHAR" expression="//item/text()"/>');
}

export function tx(action: string): string {
  return `<transaction action="${action}"/>`;
}

export function show(property: string): string {
  return `<payloadFactory><format><v xmlns="">$1</v></format><args><arg expression="$ctx:${property}"/></args></payloadFactory>`;
}

export const showFault = `${show('ERROR_DETAIL')}<respond/>`;

/** Runs the mediators once, and gives the property `found`, or else the fault's detail. */
export async function answer(mediators: string, onFault = showFault, options: DeployOptions = {}): Promise<string> {
  const { send } = await deploy(flow(`${mediators}${show('found')}`, onFault), options);
  return (await send()).text.replace(/^<v>|<\/v>$|^<v\/>$/g, '');
}
