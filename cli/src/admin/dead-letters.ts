import { emptyReply, errorReply, jsonReply, type Reply } from '@ganglion/shared/message';
import { UnavailableError } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { replay, showMessage } from '@ganglion/worker';
import type { AdminRoute } from './route.ts';

const PAGE = { usual: 100, largest: 1000 };
const ONE = /^\/api\/dead-letters\/([^/]+)$/;

function missing(id: string): Reply {
  return errorReply(404, `there is no dead letter "${id}"`);
}

export const DEAD_LETTER_ROUTES: readonly AdminRoute[] = [
  {
    method: 'GET',
    path: /^\/api\/dead-letters$/,
    async handle({ server: { state }, query }) {
      const whole = (name: string): number => Math.max(0, Number.parseInt(query.get(name) ?? '', 10) || 0);
      const limit = Math.min(whole('limit') || PAGE.usual, PAGE.largest);
      const [total, letters] = await Promise.all([
        state.deadLetters.count(),
        state.deadLetters.list(whole('offset'), limit),
      ]);
      return jsonReply(200, { total, letters });
    },
  },
  {
    method: 'GET',
    path: ONE,
    async handle({ server: { state }, parts: [id = ''] }) {
      const letter = await state.deadLetters.get(id);
      return letter
        ? jsonReply(200, { ...letter, message: letter.message && showMessage(letter.message) })
        : missing(id);
    },
  },
  {
    method: 'DELETE',
    path: ONE,
    handle: async ({ server: { state }, parts: [id = ''] }) =>
      (await state.deadLetters.delete(id)) ? emptyReply(204) : missing(id),
  },
  {
    method: 'POST',
    path: /^\/api\/dead-letters\/([^/]+)\/replay$/,
    async handle({ server: { state, program, settings }, parts: [id = ''] }) {
      const letter = await state.deadLetters.get(id);
      if (!letter) return missing(id);
      return replay(state, letter, program, settings.limits).then(
        (requestId) => jsonReply(202, { requestId }),
        (error: unknown) =>
          errorReply(error instanceof UnavailableError ? 503 : 409, `it was not replayed: ${describeError(error)}`),
      );
    },
  },
];
