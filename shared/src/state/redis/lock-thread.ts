/** Renews a worker's locks from a thread of its own, so that no step can starve them. See `locks.ts`. */

import { writeSync } from 'node:fs';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { connect } from './address.ts';
import {
  EPOCH,
  HEARTBEAT,
  LOCK_MS,
  type LockChange,
  type LockThreadData,
  RENEW_MS,
  RENEWED_AT,
  TRUST_MS,
} from './locks.ts';
import { runScript } from './script.ts';

const { address, port, clock, token, stepMs, overrunNotice } = workerData as LockThreadData;
const client = connect(address).on('error', () => {});
const held = new Map<string, string>();
let renewing = false;
let heartbeat = 0n;
let silentMs = 0;

function takeChanges(): void {
  for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
    for (const [key, slot] of received.message as LockChange[]) {
      if (slot === undefined) held.delete(key);
      else held.set(key, slot);
    }
  }
}

async function renew(): Promise<void> {
  const startedAt = Date.now();
  const bySlot = new Map<string, string[]>();
  for (const [key, slot] of held)
    bySlot
      .set(slot, bySlot.get(slot) ?? [])
      .get(slot)
      ?.push(key);
  await Promise.all([...bySlot.values()].map((keys) => runScript(client, 'renew-locks', keys, [token, LOCK_MS])));
  if (Date.now() - Number(Atomics.load(clock, RENEWED_AT)) > TRUST_MS && held.size > 0) Atomics.add(clock, EPOCH, 1n);
  Atomics.store(clock, RENEWED_AT, BigInt(startedAt));
}

/** Counts its own ticks and not the time, so that a process that was frozen whole is not blamed. */
function watchMainThread(): void {
  const latest = Atomics.load(clock, HEARTBEAT);
  silentMs = latest === heartbeat ? silentMs + RENEW_MS : 0;
  heartbeat = latest;
  if (silentMs <= stepMs) return;
  writeSync(2, `${overrunNotice}\n`);
  process.kill(process.pid, 'SIGKILL');
}

setInterval(() => {
  takeChanges();
  watchMainThread();
  if (renewing) return;
  renewing = true;
  renew()
    .catch(() => {})
    .finally(() => {
      renewing = false;
    });
}, RENEW_MS);

Atomics.store(clock, RENEWED_AT, BigInt(Date.now()));
client.once('ready', () => parentPort?.postMessage('ready'));
