import { expect, it } from 'vitest';
import { resolveCpe } from '../descriptors/resolve-cpe.ts';
import { fingerprintOf, firstChange } from './fingerprint.ts';

const finder = () => ({
  kind: 'analysisEngine',
  name: 'Finder',
  implementation: './finder.mjs',
  parameters: [
    { name: 'Word', type: 'String', externalOverrideName: 'word' },
    { name: 'Least', type: 'Integer' },
  ],
  settings: [{ name: 'Word', value: 'hunter2' }],
});

function fingerprint(change = () => {}) {
  const parts = { finder: finder(), settings: {} };
  const delegates = [{ key: 'Inner', descriptor: parts.finder }];
  const aggregate = { kind: 'analysisEngine', name: 'Both', delegates, flow: { kind: 'fixed', nodes: ['Inner'] } };
  const cpe = {
    kind: 'cpe',
    reader: {
      descriptor: { name: 'spanlight.readers.FolderReader' },
      settings: [{ name: 'InputDirectory', value: 'in' }],
    },
    processors: [
      { name: 'First', descriptor: aggregate },
      { name: 'Second', descriptor: { name: 'spanlight.annotators.Rooms' } },
    ],
  };
  change({ cpe, ...parts });
  return fingerprintOf(resolveCpe(cpe, {}), parts.settings);
}

it.each([
  ['the list of components', ({ cpe }) => cpe.processors.reverse()],
  ['the component "Second"', ({ cpe }) => (cpe.processors[1].descriptor.name = 'spanlight.annotators.People')],
  ['the component "First/Inner"', ({ finder }) => (finder.implementation = './other.mjs')],
  ['the parameter "reader/InputDirectory"', ({ cpe }) => (cpe.reader.settings[0].value = 'out')],
  ['the parameter "First/Inner/Least"', ({ finder }) => finder.settings.push({ name: 'Least', value: 0 })],
  ['the parameter "First/Inner/Word"', ({ settings }) => (settings.word = 'other')],
  ['the filter of "Second"', ({ cpe }) => (cpe.processors[1].filter = 'where Room')],
  ['the Sofa mapping of "First"', ({ cpe }) => (cpe.processors[0].sofaMappings = [{ cpeSofa: 'plain' }])],
])('names %s when that has changed', (name, change) => {
  expect(firstChange(fingerprint(), fingerprint(change))).toBe(name);
});

it.each([
  ['the threads', ({ cpe }) => (cpe.threads = 8)],
  ['the error handling', ({ cpe }) => (cpe.processors[0].errorHandling = { maxErrors: 7 })],
  ['a description', ({ finder }) => (finder.description = 'Finds words.')],
  ['an external setting that nothing reads', ({ settings }) => (settings.unread = 'x')],
  ['a newly declared parameter', ({ finder }) => finder.parameters.push({ name: 'Most', type: 'Integer' })],
])('lets a run go on after a change of %s', (_, change) => {
  expect(firstChange(fingerprint(), fingerprint(change))).toBeUndefined();
});

it('holds no value of a parameter', () => {
  expect(JSON.stringify(fingerprint())).not.toContain('hunter2');
});
