import type { Artifact } from '../compiler/index.ts';
import { api } from './api.ts';
import { endpoint } from './endpoint.ts';
import { inboundEndpoint } from './inbound-endpoint.ts';
import { localEntry } from './local-entry.ts';
import { proxy } from './proxy.ts';
import { registry } from './registry.ts';
import { sequence } from './sequence.ts';
import { messageProcessor } from './stores/message-processor.ts';
import { messageStore } from './stores/message-store.ts';
import { taskManager } from './task-manager.ts';
import { task } from './tasks/task.ts';
import { template } from './template.ts';

/** Every top-level element. */
export const ARTIFACTS: readonly Artifact[] = [
  api,
  endpoint,
  inboundEndpoint,
  localEntry,
  messageProcessor,
  messageStore,
  proxy,
  registry,
  sequence,
  task,
  taskManager,
  template,
];
