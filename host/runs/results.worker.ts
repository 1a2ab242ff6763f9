import { serveThread } from '../thread.ts';
import { copyResults, isLargerThan } from './copies.ts';
import { outputsOf } from './outputs.ts';

const functions = { outputsOf, isLargerThan, copyResults };

export type ResultsThread = typeof functions;
serveThread(functions);
