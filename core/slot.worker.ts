import { builtIns } from './registry.ts';
import { serveSlot } from './services/queue/worker/serve-slot.ts';

serveSlot(builtIns);
