import { expect } from 'vitest';
import { describeComponent } from '../../index.ts';

export const failure = (code, more = {}) => expect.objectContaining({ code, ...more });

/** The descriptor of a component whose methods are those given. */
export function component(name, methods, description = {}, values = {}) {
  class Made {}
  Object.assign(Made, { description: { name, ...description } });
  Object.assign(Made.prototype, methods);
  return describeComponent(Made, values);
}

/** A component that writes its name and the text that it sees into `calls`. */
export function recorder(name, calls, description = {}) {
  return component(name, { process: (cas) => void calls.push(`${name}:${cas.documentText}`) }, description);
}

export function casFor(engine, text, language = undefined) {
  const cas = engine.newCas();
  cas.documentText = text;
  if (language) cas.documentLanguage = language;
  return cas;
}
