import { defineArtifact, optional, otherChildren, text } from '../compiler/index.ts';

export const taskManager = defineArtifact({
  element: 'taskManager',
  summary: "Has no effect. It chooses a server's scheduler, and here the cluster schedules every task itself.",
  fields: { provider: optional(text, "The scheduler's class."), parameters: otherChildren('Its settings.') },
  build: () => undefined,
});
