import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { testHost } from '../testing/host.ts';
import { bundled, cpe, engine, MOODY, parameter, processor, setting } from '../testing/project.ts';

const WRITER = bundled('consumers/XmiWriter.xml');

async function opened(text, files = {}) {
  const folder = folderWith({ ...MOODY, ...files, 'cpe.xml': text });
  const [host, file] = [testHost(), join(folder, 'cpe.xml')];
  return { host, folder, file, draft: await host.ask('pipeline.open', { file }) };
}

async function inspected(text, files = {}) {
  const { host, draft } = await opened(text, files);
  return host.ask('pipeline.inspect', draft);
}

describe('inspecting a pipeline', () => {
  it('blames the one of two equal components that lacks a mandatory value', async () => {
    const set = processor('Set', WRITER, setting('OutputDirectory', 'out'));
    const { problems } = await inspected(cpe('.', set, processor('Unset', WRITER)));
    expect(problems).toMatchObject([{ code: 'unset-parameter', step: 1, parameter: 'OutputDirectory' }]);
  });

  it('goes on past a missing import and a malformed descriptor', async () => {
    const text = cpe('.', processor('A', 'gone.xml'), processor('B', 'moody.xml'), processor('C', 'bad.xml'));
    const { problems, components } = await inspected(text, { 'bad.xml': '<analysisEngineDescription>\n<a></b>' });
    expect(problems).toMatchObject([
      { code: 'import-not-found', step: 0, place: { line: 7 } },
      { step: 2, place: { file: expect.stringContaining('bad.xml'), line: 2 } },
    ]);
    expect(Object.values(components).map(({ name }) => name)).toEqual(['File System Reader', 'Moody']);
  });

  it('still shows the other components where a managed service has no descriptor to run', async () => {
    const deployment = `<deployment name="D"><service name="S" provider="vinci">
      <parameter name="resourceSpecifierPath" value="gone.xml"/></service></deployment>`;
    const managed = processor('Managed', 'deploy.xml').replace('integrated', 'local');
    const { problems, components } = await inspected(cpe('.', processor('A', 'moody.xml'), managed), {
      'deploy.xml': deployment,
    });
    expect(problems).toMatchObject([{ severity: 'error', code: 'deployed-descriptor-not-found', step: 1 }]);
    expect(Object.values(components).map(({ name }) => name)).toEqual(['File System Reader', 'Moody']);
  });

  it("points out a reader's missing folder", async () => {
    const { problems } = await inspected(cpe('no such folder', processor('A', 'moody.xml')));
    expect(problems).toMatchObject([{ code: 'not-found', step: 'reader', parameter: 'InputDirectory' }]);
  });

  it('points out a missing index build specification, but not an index that is yet to be made', async () => {
    const indexer = (specification) =>
      processor(
        'Indexer',
        bundled('consumers/SemanticSearchIndexer.xml'),
        setting('IndexDirectory', 'new') + setting('IndexBuildSpecification', specification),
      );
    expect((await inspected(cpe('.', indexer('gone.xml')))).problems).toMatchObject([
      {
        code: 'not-found',
        step: 0,
        parameter: 'IndexBuildSpecification',
        hint: expect.stringContaining(process.cwd()),
      },
    ]);
    expect((await inspected(cpe('.', indexer(bundled('examples/MeetingIndexSpec.xml'))))).problems).toEqual([]);
  });

  it("gives the descriptor's values as defaults, not the pipeline's", async () => {
    const metadata = `<configurationParameters>${parameter('WordFile', 'String')}${parameter('Profile', 'String')}</configurationParameters>
      <configurationParameterSettings>${setting('Profile', 'own')}</configurationParameterSettings>`;
    const text = cpe('.', processor('A', 'a.xml', setting('Profile', 'changed')));
    const { components } = await inspected(text, { 'a.xml': engine('A', metadata) });
    expect(Object.values(components)[1].fields).toMatchObject([
      { name: 'WordFile', path: 'file' },
      { name: 'Profile', path: undefined, defaultValue: 'own' },
    ]);
  });

  it('finds what only a run would refuse', async () => {
    const filtered = processor('B', 'moody.xml').replace('</casProcessor>', '<filter>where acme.Nothing</filter>$&');
    const { problems } = await inspected(cpe('.', processor('A', 'moody.xml'), filtered));
    expect(problems).toMatchObject([{ severity: 'error', step: 1, message: expect.stringContaining('acme.Nothing') }]);
  });

  it('lets a filter name a type that a service may declare', async () => {
    const service =
      '<uriSpecifier xmlns="http://uima.apache.org/resourceSpecifier"><uri>http://127.0.0.1:1/a</uri><protocol>SOAP</protocol></uriSpecifier>';
    const filtered = processor('B', 'moody.xml').replace('</casProcessor>', '<filter>where acme.Remote</filter>$&');
    const { problems } = await inspected(cpe('.', processor('A', 'service.xml'), filtered), { 'service.xml': service });
    expect(problems).toMatchObject([{ severity: 'warning', step: 1 }]);
  });

  it('runs none of its code', async () => {
    const trap = { 'moody.mjs': 'process.exit(3);' };
    expect((await inspected(cpe('.', processor('A', 'moody.xml')), trap)).problems).toEqual([]);
  });
});

describe('saving a pipeline', () => {
  const TEXT = cpe('.', `<!-- why -->${processor('A', 'moody.xml')}`);

  it('leaves an unchanged one as it was', async () => {
    const { host, file, draft } = await opened(TEXT);
    await host.ask('pipeline.save', { cpe: JSON.parse(JSON.stringify(draft)), file, replaces: draft.source });
    expect(readFileSync(file, 'utf8')).toBe(TEXT);
  });

  it('keeps its imports relative, and its comments, in another folder', async () => {
    const { host, folder, draft } = await opened(TEXT);
    const { source } = await host.ask('pipeline.save', { cpe: draft, file: join(folder, 'deep', 'copy.xml') });
    expect(source).toContain('location="../moody.xml"');
    expect(source).toContain('<!-- why -->');
  });

  it('keeps the comment on a setting whose value is replaced', async () => {
    const { host, file, draft } = await opened(TEXT.replace('<nameValuePair>', '<!-- above -->$&<!-- within -->'));
    draft.reader.settings = [{ name: 'InputDirectory', type: 'String', value: 'new' }];
    const { source } = await host.ask('pipeline.save', { cpe: draft, file });
    expect(source).toMatch(/<!-- above -->.*<!-- within -->.*>new</s);
  });

  it('does not overwrite a change from outside', async () => {
    const { host, file, draft } = await opened(TEXT);
    writeFileSync(file, 'theirs');
    const saving = host.ask('pipeline.save', { cpe: draft, file, replaces: draft.source });
    await expect(saving).rejects.toMatchObject({ code: 'changed-on-disk' });
    expect(readFileSync(file, 'utf8')).toBe('theirs');
  });
});

it('offers an example that has no problems and no file in the installation', async () => {
  const host = testHost();
  const example = await host.ask('pipeline.example');
  expect(example.file).toBeUndefined();
  expect((await host.ask('pipeline.inspect', example)).problems).toEqual([]);
});
