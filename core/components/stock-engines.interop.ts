import { join } from 'node:path';
import { expect, it } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { mailCorpus, stock, stockResources } from '../../testing/shared.mjs';
import { createCas } from '../cas/index.ts';
import { loadCasDefinition } from '../descriptors/cas-definition.ts';
import { loadCas } from '../formats/index.ts';
import { installedFile } from '../io/installation.ts';
import { filesIn, own } from './testing/harness.ts';
import { aggregateFile, expectSameCases, oracle, stockTexts } from './testing/stock.ts';

const analyze = (engine, input, out) =>
  spanlight(['analyze', engine, input, '--out', out, '--no-source-info', '--datapath', stockResources()]);

/** The folders with Apache UIMA's results and with ours. */
async function analyzeInBoth(engine, input, dataPath = undefined) {
  const [javas, ours] = [folderWith(), folderWith()];
  const [, { code, stderr }] = await Promise.all([
    oracle(['analyze', engine, input, javas], dataPath),
    analyze(engine, input, ours),
  ]);
  expect(code, stderr).toBe(0);
  return [javas, ours];
}

/** These need views, segments or a resource that only an aggregate or a CPE gives them, or are faulty on purpose. */
const NOT_ALONE = /TypeSystem|FlowController|IndexBuildSpec|SofaExample|XmlDetagger|ex5|UimaMeetingAnnotator/;
const ENGINES = ['analysis_engine', 'flow_controller', 'tutorial']
  .flatMap((folder) => filesIn(stock(folder)).map((name) => `${folder}/${name}`))
  .filter((name) => !NOT_ALONE.test(name));

it.each(ENGINES)('%s gives the CASes that Apache UIMA gives on the stock documents', async (engine) =>
  expectSameCases(...(await analyzeInBoth(stock(engine), stockTexts()))),
);

it('refuses the pattern that the tutorial gets wrong on purpose', async () => {
  const { code, stderr } = await analyze(stock('tutorial/ex5/RoomNumberAnnotator.xml'), stockTexts(), folderWith());
  expect([code, stderr]).toEqual([1, expect.stringContaining('the pattern "(foo" is not valid')]);
});

/** The oracle takes minutes to compare the whole corpus, so these are compared here. */
function contentOf(file, cas) {
  loadCas(file, { into: cas });
  const types = cas.typeSystem.types.filter((type) => type.isAnnotation && type.supertype.isAnnotation);
  const describe = (annotation) => JSON.stringify({ ...annotation.toJSON(), shortDateString: undefined });
  const lines = types.map((type) =>
    type.features.length > 3 ? cas.select(type).map(describe).sort() : cas.spans(type),
  );
  return [cas.documentText, ...lines.map((line, index) => `${types[index]}: ${line.join()}`)].join('\n');
}

it('gives the CASes that Apache UIMA gives on the mail corpus, tokens and sentences included', async () => {
  const engine = aggregateFile({
    Example: stock('analysis_engine/UIMA_Analysis_Example.xml'),
    Meetings: stock('tutorial/ex6/UimaMeetingDetectorTAE.xml'),
    Officials: stock('analysis_engine/GovernmentOfficialRecognizer_RegEx_TAE.xml'),
    Titles: stock('analysis_engine/PersonTitleAnnotator.xml'),
    Patterns: stock('analysis_engine/RegExAnnotator.xml'),
    Rooms: stock('tutorial/ex1/RoomNumberAnnotator.xml'),
  });
  const [javas, ours] = await analyzeInBoth(engine, mailCorpus());
  const cas = createCas(loadCasDefinition(join(javas, 'typesystem.xml')));
  const names = filesIn(javas).filter((name) => name.endsWith('.xmi'));
  expect(names).toHaveLength(3900);
  expect(names.filter((name) => contentOf(join(javas, name), cas) !== contentOf(join(ours, name), cas))).toEqual([]);
});

it('has descriptors of its own that Apache UIMA runs with the same results', async () => {
  const names = ['TokensAndSentences', 'MeetingDetector', 'People', 'PersonTitles', 'EmailAddresses', 'Patterns'];
  const engine = aggregateFile(Object.fromEntries(names.map((name) => [name, own(`annotators/${name}`)])));
  await expectSameCases(
    ...(await analyzeInBoth(engine, installedFile('assets/samples'), installedFile('descriptors'))),
  );
});
