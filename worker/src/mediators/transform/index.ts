export { fastXslt } from './fast-xslt.ts';
export { jsonTransform } from './json-transform.ts';
export { validate } from './validate.ts';
export { xquery } from './xquery.ts';
export { xslt } from './xslt.ts';
