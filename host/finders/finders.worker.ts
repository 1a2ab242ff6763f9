import { serveThread } from '../thread.ts';
import { describeFinder, readFinder } from './describe.ts';

const functions = { describeFinder, readFinder };

export type FindersThread = typeof functions;

serveThread(functions);
