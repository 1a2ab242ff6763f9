import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { mailCorpus, stock, stockResources } from '../../testing/shared.mjs';
import { installedFile } from '../io/installation.ts';
import { filesIn, own } from './testing/harness.ts';
import { aggregateFile, expectSameCases, oracle, stockDocuments } from './testing/stock.ts';

const analyze = (engine, input, out) =>
  spanlight(['analyze', engine, input, '--out', out, '--no-source-info', '--datapath', stockResources()]);

async function expectSameAsUima(engine, input, dataPath = undefined) {
  const [javas, ours] = [folderWith(), folderWith()];
  const [, { code, stderr }] = await Promise.all([
    oracle(['analyze', engine, input, javas], dataPath),
    analyze(engine, input, ours),
  ]);
  expect(code, stderr).toBe(0);
  await expectSameCases(javas, ours);
}

function stockTexts() {
  const names = filesIn(stockDocuments()).filter((name) => name.endsWith('.txt'));
  return folderWith(Object.fromEntries(names.map((name) => [name, readFileSync(join(stockDocuments(), name))])));
}

/** These need views, segments or a resource that only an aggregate or a CPE gives them, or are faulty on purpose. */
const NOT_ALONE = /TypeSystem|FlowController|IndexBuildSpec|SofaExample|XmlDetagger|ex5|UimaMeetingAnnotator/;
const ENGINES = ['analysis_engine', 'flow_controller', 'tutorial']
  .flatMap((folder) => filesIn(stock(folder)).map((name) => `${folder}/${name}`))
  .filter((name) => !NOT_ALONE.test(name));

it.each(ENGINES)('%s gives the CASes that Apache UIMA gives on the stock documents', (engine) =>
  expectSameAsUima(stock(engine), stockTexts()),
);

it('refuses the pattern that the tutorial gets wrong on purpose', async () => {
  const { code, stderr } = await analyze(stock('tutorial/ex5/RoomNumberAnnotator.xml'), stockTexts(), folderWith());
  expect([code, stderr]).toEqual([1, expect.stringContaining('the pattern "(foo" is not valid')]);
});

const outputsOf = (...names) => ({ capabilities: [{ outputs: names.map((name) => ({ name, allFeatures: true })) }] });

it('gives the CASes that Apache UIMA gives on the mail corpus, tokens and sentences included', () => {
  const delegates = {
    Example: stock('analysis_engine/UIMA_Analysis_Example.xml'),
    Meetings: stock('tutorial/ex6/UimaMeetingDetectorTAE.xml'),
    Officials: stock('analysis_engine/GovernmentOfficialRecognizer_RegEx_TAE.xml'),
    Titles: stock('analysis_engine/PersonTitleAnnotator.xml'),
    Patterns: stock('analysis_engine/RegExAnnotator.xml'),
    Rooms: stock('tutorial/ex1/RoomNumberAnnotator.xml'),
  };
  return expectSameAsUima(aggregateFile(delegates, outputsOf('uima.tcas.Annotation')), mailCorpus());
});

it('has descriptors of its own that Apache UIMA runs with the same results', () => {
  const names = ['TokensAndSentences', 'MeetingDetector', 'People', 'PersonTitles', 'EmailAddresses', 'Patterns'];
  const engine = aggregateFile(
    Object.fromEntries(names.map((name) => [name, own(`annotators/${name}`)])),
    outputsOf('uima.tcas.Annotation'),
  );
  return expectSameAsUima(engine, installedFile('assets/samples'), installedFile('descriptors'));
});
