import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { execute, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { pythonWith } from '../../testing/peers.mjs';
import { shared, stock, stockResources } from '../../testing/shared.mjs';
import { TypeSystem } from '../cas/type-system.ts';
import { expectSameCases, oracle, stockTexts } from '../components/testing/stock.ts';
import { parseCas } from '../formats/load.ts';
import { definitionIn, readMetadata } from './metadata.ts';
import { startedSpanlight } from './testing/services.ts';

async function stockServer() {
  const folder = shared('uima/examples/deploy/soap');
  const files = readdirSync(folder).map((name) => [
    name,
    readFileSync(join(folder, name), 'utf8').replace('C:/Program Files/apache-uima', shared('uima')),
  ]);
  const cwd = folderWith(Object.fromEntries(files));
  const options = { cwd, env: { SPANLIGHT_HOME: cwd, UIMA_DATAPATH: stockResources() } };
  const { match } = await startedSpanlight(['serve', 'Deploy_PersonTitleAnnotator.wsdd', '--port', '0'], options);
  return { port: match[1], serve: (argument) => spanlight(['serve', argument, '--port', match[1]], options) };
}

it('is called by zeep from the WSDL alone', async () => {
  const { port } = await stockServer();
  const script = fileURLToPath(new URL('./testing/call_with_zeep.py', import.meta.url));
  const text = 'Caf\u00e9 \u{1f600} <&>\r\nDr. Brown met Senator Gray.';
  const wsdl = `http://127.0.0.1:${port}/axis/services/urn:PersonTitleAnnotator?wsdl`;
  const { stdout, stderr } = await execute(pythonWith('zeep==4.3.1'), [script, wsdl, text], {
    env: { NO_PROXY: '*', no_proxy: '*' },
  });
  expect(stdout, stderr).not.toBe('');
  const { metaData, first, again, fault } = JSON.parse(stdout);
  const typeSystem = new TypeSystem(definitionIn(readMetadata(metaData, 'it')));
  const [once, twice] = [first, again].map((xmi) => parseCas(Buffer.from(xmi), { typeSystem }));
  expect(twice.documentText).toBe(text);
  expect(once.select('PersonTitle').map((title) => title.coveredText)).toEqual(['Dr.', 'Senator']);
  expect(twice.select('PersonTitle')).toHaveLength(4);
  expect(fault).toBe('give either <cas> or <text>.');
});

it.each([
  ['NamesAndPersonTitles', 'NamesAndPersonTitles_TAE'],
  ['GovernmentTitleRecognizer', 'GovernmentOfficialRecognizer_RegEx_TAE'],
])('deploys the stock %s, which gives the annotations of Apache UIMA, and undeploys it', async (name, engine) => {
  const { port, serve } = await stockServer();
  expect(await serve(`Deploy_${name}.wsdd`)).toMatchObject({ code: 0, stderr: '' });
  const specifier = readFileSync(stock(`soapService/${name}Service.xml`), 'utf8').replace(':8080', `:${port}`);
  const client = join(folderWith({ 'client.xml': specifier }), 'client.xml');
  const [texts, expected, actual] = [stockTexts(), folderWith(), folderWith()];
  await oracle(['analyze', stock(`analysis_engine/${engine}.xml`), texts, expected]);
  expect(await spanlight(['analyze', client, texts, '--out', actual, '--no-source-info'])).toMatchObject({ code: 0 });
  await expectSameCases(expected, actual);
  expect(await serve(`Undeploy_${name}.wsdd`)).toMatchObject({ code: 0 });
  expect((await serve('--list')).stdout).toMatch(/^urn:PersonTitleAnnotator\t.*\n$/);
});
