export { header } from './header.ts';
export { property } from './property.ts';
export { propertyGroup } from './property-group.ts';
export { variable } from './variable.ts';
