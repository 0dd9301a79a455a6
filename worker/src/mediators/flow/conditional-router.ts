import { copyMessage, type Message, visit } from '@ganglion/shared/message';
import { boolean, child, children, defineMediator, element, optional } from '../../compiler/index.ts';
import { condition } from '../../expressions/conditions/index.ts';
import {
  type Action,
  after,
  leave,
  type MaybePromise,
  proceed,
  restartAt,
  runInline,
  STOP,
  type Task,
} from '../../runtime/index.ts';
import { target } from '../fanout/target.ts';

const route = element(
  {
    breakRoute: optional(boolean, 'Whether the later routes are skipped once this one has matched.', true),
    asynchronous: optional(boolean, 'Runs the target on a copy of the message, without waiting for it.', false),
    condition: child(condition, 'When the route is taken. The URL is the `To` address.'),
    target: child(target, 'What to run.'),
  },
  ({ breakRoute, asynchronous, condition: applies, target: address }, site) => {
    // A reply or a branch that carries on inside the target ends with it, since the router has gone on by then.
    const block = site.block([site.step(() => address), site.step(() => () => STOP)]);
    const inPlace = (message: Message, task: Task): MaybePromise<void> => {
      const depth = message.position.length;
      return after(runInline(message, task, block), () => {
        while (message.position.length > depth) leave(message);
      });
    };
    const aside = (message: Message, task: Task): void => {
      const path = visit(message, site.address);
      const copy = { ...copyMessage(message), path };
      restartAt(copy, block);
      task.fork(proceed(copy, task));
    };
    return { breakRoute, applies, run: asynchronous ? aside : inPlace };
  },
);

export const conditionalRouter = defineMediator({
  element: 'conditionalRouter',
  summary:
    'Runs the target of each route whose condition holds, in order, until one of them breaks. ' +
    'The flow then ends, whether or not a route matched, unless `continueAfter` is set.',
  fields: {
    continueAfter: optional(
      boolean,
      'Whether the flow goes on afterwards, even if a target dropped the message.',
      false,
    ),
    conditionalRoute: children(route, 'One route.'),
  },
  example: {
    flow: `<conditionalRouter continueAfter="true">
  <conditionalRoute>
    <condition><match type="header" source="Content-Type" regex=".*xml.*"/></condition>
    <target>
      <sequence>
        <payloadFactory><format><routed xmlns=""/></format></payloadFactory>
      </sequence>
    </target>
  </conditionalRoute>
</conditionalRouter>`,
    request: '<order/>',
    response: '<routed/>',
  },
  build({ continueAfter, conditionalRoute: routes }) {
    const outcome = continueAfter ? undefined : STOP;
    const routeFrom = (first: number, url: string, message: Message, task: Task): ReturnType<Action> => {
      const index = routes.findIndex(({ applies }, at) => at >= first && applies(message, url));
      const taken = routes[index];
      if (!taken) return outcome;
      return after(taken.run(message, task), () =>
        taken.breakRoute ? outcome : routeFrom(index + 1, url, message, task),
      );
    };
    return (message, task) => routeFrom(0, message.addressing.to ?? '', message, task);
  },
});
