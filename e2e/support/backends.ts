import { type Backend, type Call, startBackend } from '../../worker/src/testing/backend.ts';

export { startBackend };

/** Holds a backend's answers back until `open` is called. */
export function gate(): { readonly opened: Promise<void>; open(): void } {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

/** A backend that echoes JSON, but holds back the calls that `holds` picks until it is opened. */
export async function heldBackend(holds: (call: Call) => boolean = () => true): Promise<Backend & { open(): void }> {
  const { opened, open } = gate();
  const backend = await startBackend(async (call, response) => {
    if (holds(call)) await opened;
    response.setHeader('Content-Type', 'application/json').end(call.body);
  });
  return { ...backend, open };
}
