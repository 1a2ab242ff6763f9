import { serveThread } from '../thread.ts';
import { copyResults, isLargerThan } from './copies.ts';
import { noteEarlierFiles } from './leftovers.ts';
import { outputsOf } from './outputs.ts';

const functions = { outputsOf, isLargerThan, copyResults, noteEarlierFiles };

export type ResultsThread = typeof functions;
serveThread(functions);
