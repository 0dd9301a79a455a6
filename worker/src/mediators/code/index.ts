export { classMediator } from './class.ts';
export { pojoCommand } from './pojo-command.ts';
export { spring } from './spring.ts';
