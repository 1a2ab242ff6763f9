import { parentPort } from 'node:worker_threads';
import { builtInComponents } from './components/registry.ts';
import { serve } from './cpe/worker/serve.ts';

if (parentPort) void serve(parentPort, builtInComponents);
