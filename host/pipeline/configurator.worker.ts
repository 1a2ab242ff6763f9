import { serveThread } from '../thread.ts';
import { examplePipeline, openPipeline, savePipeline } from './files.ts';
import { inspect } from './inspect.ts';
import { catalogue, describe } from './views.ts';

const functions = { catalogue, describe, inspect, openPipeline, savePipeline, examplePipeline };

export type ConfiguratorThread = typeof functions;

serveThread(functions);
