import type { Problem } from '../../../../errors.ts';
import type { Content } from '../../content.ts';

export interface PdfRequest {
  bytes: Uint8Array;
  file: string;
}

export type PdfOutcome = { content: Content; warnings: Problem[] } | { problem: Problem };

/** A process that `isSpent` must be ended: it is still at work, or holds on to much memory. */
export type PdfAnswer = PdfOutcome & { isSpent: boolean };
