import type { Mediator } from '../../compiler/index.ts';
import { header } from './header.ts';
import { property } from './property.ts';
import { propertyGroup } from './property-group.ts';
import { variable } from './variable.ts';

export const PROPERTY_MEDIATORS: readonly Mediator[] = [header, property, propertyGroup, variable];
