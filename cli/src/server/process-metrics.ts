import { performance } from 'node:perf_hooks';
import { type Metric, single } from '@ganglion/shared/telemetry';

export function processMetrics(): Metric[] {
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed } = process.memoryUsage();
  const busyMs = performance.eventLoopUtilization().active;
  const startedAt = performance.timeOrigin / 1000;
  return [
    single('gauge', 'ganglion_processes', 'Processes that these figures cover.', 1),
    single('counter', 'process_cpu_seconds_total', 'User and system CPU time.', (user + system) / 1e6),
    single('gauge', 'process_resident_memory_bytes', 'Resident memory.', rss),
    { ...single('gauge', 'process_start_time_seconds', 'When it started, in Unix time.', startedAt), merge: 'min' },
    single('gauge', 'nodejs_heap_size_used_bytes', 'JavaScript heap in use.', heapUsed),
    single('counter', 'nodejs_eventloop_active_seconds_total', 'Time that the event loop was busy.', busyMs / 1000),
  ];
}
