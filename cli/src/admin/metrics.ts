import { HeaderList } from '@ganglion/shared/message';
import type { AdminRoute } from './route.ts';

export const METRICS_ROUTES: readonly AdminRoute[] = [
  {
    method: 'GET',
    path: /^\/metrics$/,
    open: true,
    handle: () => ({
      status: 200,
      headers: new HeaderList(['Content-Type', 'text/plain; version=0.0.4; charset=utf-8']),
      body: Buffer.from(
        `# HELP process_resident_memory_bytes Resident memory.\n# TYPE process_resident_memory_bytes gauge\nprocess_resident_memory_bytes ${process.memoryUsage.rss()}\n`,
      ),
    }),
  },
];
