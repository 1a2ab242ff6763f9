import type { Context } from '../engine/index.ts';
import { formatPlace, type Problem } from '../errors.ts';

/** An `onWarning` option that writes to a component's log. */
export function logWarnings({ logger }: Context): (problem: Problem) => void {
  return ({ message, hint, place }) => {
    const line = place?.line === undefined ? '' : `at ${formatPlace({ ...place, file: undefined })}, `;
    logger.warn(`${line}${message}${hint ? ` ${hint}` : ''}`);
  };
}

/** Says once, and not for every document, that a component has made nothing because none of its types is asked for. */
export function unwantedWarning({ logger }: Context): (language: string) => void {
  let isGiven = false;
  return (language) => {
    if (!isGiven) logger.warn(`nothing is annotated, because no output is asked for in the language "${language}".`);
    isGiven = true;
  };
}
