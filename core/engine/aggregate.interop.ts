import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { shared, stock } from '../../testing/shared.mjs';
import { judgedByUima2 } from '../formats/testing/oracle.ts';
import { saveDescriptor } from '../index.ts';

const oracle = (...args) => execute(shared('tools/uima-oracle'), args);
const delegate = (key, path) => ({ key, descriptor: { location: stock(path) } });
const gives = (languages, ...names) => ({ languages, outputs: names.map((name) => ({ name })) });
const withFeatures = (capability) => ({
  ...capability,
  outputs: capability.outputs.map((each) => ({ ...each, allFeatures: true })),
});

const names = delegate('Names', 'analysis_engine/SimpleNameRecognizer_RegEx_TAE.xml');
const titles = delegate('Titles', 'analysis_engine/PersonTitleAnnotator_WithinNamesOnly.xml');
const meetings = delegate('Meetings', 'tutorial/ex4/MeetingDetectorTAE.xml');
const tokens = delegate('Tokens', 'analysis_engine/SimpleTokenAndSentenceAnnotator.xml');
const [NAME, TITLE] = ['example.Name', 'example.PersonTitle'];

// The oracle sets every document's language to English.
const CASES = {
  'a type without its features': { delegates: [names, titles], capabilities: [gives(['en'], TITLE)] },
  'a type with its features': { delegates: [names, titles], capabilities: [withFeatures(gives([], TITLE))] },
  'one feature': { delegates: [names, titles], capabilities: [gives(['en'], TITLE, `${TITLE}:Kind`)] },
  'outputs for another language': { delegates: [names, titles], capabilities: [gives(['de'], NAME, TITLE)] },
  'no outputs': { delegates: [names, titles], capabilities: [gives([])] },
  'a supertype as output': { delegates: [names, titles], capabilities: [gives([], 'uima.tcas.Annotation')] },
  'a supertype with its features': {
    delegates: [names, titles],
    capabilities: [withFeatures(gives([], 'uima.tcas.Annotation'))],
  },
  'a flow that leaves a delegate out and repeats another': {
    delegates: [names, titles, meetings],
    nodes: ['Names', 'Titles', 'Names'],
    capabilities: [gives([], NAME, TITLE)],
  },
  'a capability flow that skips what is not needed': {
    kind: 'capabilityLanguage',
    delegates: [tokens, names, { ...names, key: 'Again' }, titles],
    capabilities: [gives(['en'], NAME, TITLE)],
  },
  'a capability flow that falls back on x-unspecified': {
    kind: 'capabilityLanguage',
    delegates: [names, titles],
    capabilities: [gives(['de'], TITLE), gives(['x-unspecified'], NAME)],
  },
  'a capability flow for another language': {
    kind: 'capabilityLanguage',
    delegates: [names, tokens],
    capabilities: [gives(['de'], NAME)],
  },
  'a capability flow that names no language': {
    kind: 'capabilityLanguage',
    delegates: [names, tokens],
    capabilities: [gives([], NAME)],
  },
  'an override': {
    delegates: [names, titles],
    capabilities: [withFeatures(gives(['en'], TITLE))],
    parameters: [{ name: 'Titles', type: 'String', multiValued: true, overrides: ['Titles/MilitaryTitles'] }],
    settings: [{ name: 'Titles', value: ['IBM', 'Dr.'] }],
  },
};

describe('an aggregate gives what Apache UIMA gives for', () => {
  it.each(Object.entries(CASES))('%s', async (_, { kind = 'fixed', nodes, ...aggregate }) => {
    const folder = folderWith();
    const [engine, theirs, ours] = ['engine.xml', 'theirs', 'ours'].map((name) => join(folder, name));
    const flow = { kind, nodes: nodes ?? aggregate.delegates.map(({ key }) => key) };
    await saveDescriptor(
      { kind: 'analysisEngine', name: 'Case', framework: 'org.apache.uima.java', flow, ...aggregate },
      engine,
    );
    const data = shared('uima/examples/data');
    const texts = readdirSync(data).filter((name) => name.endsWith('.txt'));
    const input = folderWith(Object.fromEntries(texts.map((name) => [name, readFileSync(join(data, name))])));

    expect(await oracle('analyze', engine, input, theirs)).toMatchObject({ code: 0 });
    expect(await spanlight(['analyze', engine, input, '--out', ours, '--no-source-info'])).toMatchObject({ code: 0 });
    const rows = texts.map((name) => [
      join(theirs, 'typesystem.xml'),
      ...[theirs, ours].map((out) => join(out, `${name}.xmi`)),
    ]);
    expect(await judgedByUima2(rows)).toBe('8 of 8 equal');
  });
});
