import { type Metric, STATUS_CLASSES, Tally } from '@ganglion/shared/telemetry';
import type { Facility, Host } from '../runtime/host.ts';

const CALL_OUTCOMES = [...STATUS_CLASSES, 'timeout', 'unreachable', 'broken'] as const;
export type CallOutcome = (typeof CALL_OUTCOMES)[number];

export const CALLS: Facility<Tally<CallOutcome>> = {
  open: () =>
    new Tally({
      name: 'ganglion_endpoint_calls_total',
      help: 'Calls to backends, by the class of their status or by how they failed.',
      subject: 'endpoint',
      outcomes: CALL_OUTCOMES,
      duration: { name: 'ganglion_endpoint_call_duration_seconds', help: 'Time from a call to its reply or failure.' },
    }),
};

export const FAULTS: Facility<Tally<'handled' | 'unhandled'>> = {
  open: () =>
    new Tally({
      name: 'ganglion_faults_total',
      help: 'Faults in flows, by whether a fault handler took them.',
      subject: 'service',
      outcomes: ['handled', 'unhandled'],
    }),
};

export function workerMetrics(host: Host): Metric[] {
  return [...host.use(CALLS).metrics(), ...host.use(FAULTS).metrics()];
}
