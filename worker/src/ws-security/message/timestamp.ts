import { textOf, type XmlElement } from '@ganglion/shared/xml';
import type { Lifetimes } from '../policy/rampart.ts';
import { atMostOne, exactlyOne, WSU, wsu } from './names.ts';
import { Refusal } from './refusal.ts';

const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

export function timeText(epochMs: number, { inMilliseconds }: Lifetimes): string {
  const text = new Date(epochMs).toISOString();
  return inMilliseconds ? text : text.replace(/\.\d+/, '');
}

function timeIn(element: XmlElement): number {
  const text = textOf(element).trim();
  const epochMs = DATE_TIME.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(epochMs)) throw new Refusal('InvalidSecurity', `its <${element.local}> is not a time with a zone`);
  return epochMs;
}

export function createTimestamp(lifetimes: Lifetimes): XmlElement {
  const now = Date.now();
  const [created, expires] = [timeText(now, lifetimes), timeText(now + lifetimes.ttlMs, lifetimes)];
  return wsu('Timestamp', {}, wsu('Created', {}, created), wsu('Expires', {}, expires));
}

export function checkCreated(created: XmlElement, { ttlMs, skewMs }: Lifetimes): void {
  const ageMs = Date.now() - timeIn(created);
  if (ageMs < -skewMs) throw new Refusal('MessageExpired', `it was created ${-ageMs} ms in the future`);
  if (ageMs > ttlMs + skewMs) throw new Refusal('MessageExpired', `it was created ${ageMs} ms ago`);
}

export function checkTimestamp(timestamp: XmlElement, lifetimes: Lifetimes): void {
  checkCreated(exactlyOne(timestamp, 'Created', WSU), lifetimes);
  const expires = atMostOne(timestamp, 'Expires', WSU);
  const overdueMs = expires ? Date.now() - timeIn(expires) : 0;
  if (overdueMs > (lifetimes.strict ? 0 : lifetimes.skewMs)) {
    throw new Refusal('MessageExpired', `its timestamp expired ${overdueMs} ms ago`);
  }
}

/** At least as long as `checkCreated` could go on accepting a message that it has accepted once. */
export function replayWindowMs({ ttlMs, skewMs, nonceMs }: Lifetimes): number {
  return Math.max(nonceMs, ttlMs + 2 * skewMs + 1);
}
