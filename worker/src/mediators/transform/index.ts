import type { Mediator } from '../../compiler/index.ts';
import { fastXslt } from './fast-xslt.ts';
import { jsonTransform } from './json-transform.ts';
import { validate } from './validate.ts';
import { xquery } from './xquery.ts';
import { xslt } from './xslt.ts';

export const TRANSFORM_MEDIATORS: readonly Mediator[] = [fastXslt, jsonTransform, validate, xquery, xslt];
