import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { execute } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { installedFile } from '../io/installation.ts';

const LIBRARY = JSON.stringify(pathToFileURL(installedFile('dist/index.js')).href);

const descriptor = (implementation, framework = 'spanlight.js') => `<analysisEngineDescription>
  <frameworkImplementation>${framework}</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>${implementation}</annotatorImplementationName>
  <analysisEngineMetaData><name>Mine</name></analysisEngineMetaData>
</analysisEngineDescription>`;

const BODY = "{ process(cas) { cas.annotate('Annotation', 0, 2); } }";
const MAIN = `import { createEngine } from ${LIBRARY};
try {
  const engine = await createEngine(process.argv[2]);
  const cas = engine.newCas();
  cas.documentText = 'hello';
  await engine.process(cas);
  console.log(cas.select('Annotation').at(-1).coveredText);
} catch (error) {
  console.log(error.code, String(error));
}`;

// The test runner has a module loader of its own, so these run in a plain Node process.
async function outcomeOf(files, engine = 'desc/mine.xml') {
  const folder = folderWith({ 'main.mjs': MAIN, ...files });
  const { stdout, stderr } = await execute(process.execPath, [join(folder, 'main.mjs'), join(folder, engine)]);
  return (stdout + stderr).trim().replaceAll(folder, '').replaceAll('\\', '/');
}

describe("a user's annotator", () => {
  it.each([
    ['./a.mjs', { 'desc/a.mjs': `export default class ${BODY}` }],
    ['../lib dir/a.mjs#Two', { 'lib dir/a.mjs': `export class Two ${BODY}` }],
    ['a.cjs', { 'desc/a.cjs': `module.exports = class ${BODY}` }],
    [
      './a.ts',
      {
        'desc/end.ts': 'export enum Offset { End = 2 }',
        'desc/a.ts': `import { type Cas, version } from 'spanlight';
          import { Offset } from './end.ts';
          export default class { process(cas: Cas): void { if (version) cas.annotate('Annotation', 0, Offset.End); } }`,
      },
    ],
    [
      '@acme/rooms#Rooms',
      {
        'node_modules/@acme/rooms/package.json': '{"type":"module","exports":{"import":"./main.js"}}',
        'node_modules/@acme/rooms/main.js': `export class Rooms ${BODY}`,
      },
    ],
  ])('loads from %s', async (name, files) => {
    expect(await outcomeOf({ 'desc/mine.xml': descriptor(name), ...files })).toBe('he');
  });

  it.each([
    ['./b.mjs', '', /^module-not-found \/desc\/mine.xml:\d+:\d+: .*\n {2}Looked for \/desc\/b.mjs/],
    ['no-such-package', '', /^module-not-found .*\n {2}Install it/],
    ['./a.mjs', 'export class Two {}', /^export-not-found .*\n {2}Write \.\/a.mjs#Two\./],
    ['./a.mjs', 'export default class {\n  x = ;\n}', /^module-failed \/desc\/a.mjs:2:7: .*Unexpected token/],
    ['./a.ts', 'export default class {\n  x: T = ;\n}', /^module-failed \/desc\/a.ts:2:10: .*: Unexpected token/],
    ['./a.mjs', 'export default class {}', /^invalid-component .* has no process\(\) method/],
    [
      './a.mjs',
      'export default class {\n  process(cas) { cas.nope.x; } }',
      /^component-failed \/desc\/a.mjs:2:27: .*"Mine"/,
    ],
    ['./a.mjs', "export default class {\n  process(cas) { cas.select('X'); } }", /^unknown-type \/desc\/a.mjs:2:22: /],
  ])('explains what is wrong with %s: %j', async (name, source, expected) => {
    expect(await outcomeOf({ 'desc/mine.xml': descriptor(name), 'desc/a.mjs': source, 'desc/a.ts': source })).toMatch(
      expected,
    );
  });

  it("does not blame the caller's line for a fault in a built-in component", async () => {
    const outcome = await outcomeOf({ 'desc/mine.xml': descriptor('spanlight:ToyTranslator') });
    expect(outcome).toMatch(/^unknown-view error: "Mine" failed/);
  });

  it('is told apart from a Java class', async () => {
    const outcome = await outcomeOf({ 'desc/mine.xml': descriptor('com.acme.Tagger', 'org.apache.uima.java') });
    expect(outcome).toMatch(/^java-class .*com\.acme\.Tagger.*\n.*Java bridge/);
  });

  it('can be composed in code, written out as descriptors, and run from those', async () => {
    const folder = folderWith({
      'main.mjs': MAIN,
      'code/prefix.mjs': `export default class Prefix {
        static description = {
          module: import.meta.url,
          types: [{ name: 'acme.Prefix' }],
          parameters: { Length: { type: 'Integer', default: 1 } },
        };
        initialize(context) { this.length = context.parameter('Length'); }
        process(cas) { cas.annotate('Prefix', 0, this.length); }
      }`,
      'save.mjs': `import { describeComponent, describePipeline, saveDescriptor } from ${LIBRARY};
        import Prefix from './code/prefix.mjs';
        await saveDescriptor(describePipeline('All', [describeComponent(Prefix, { Length: 3 })]), 'all.xml');`,
    });
    expect(await execute(process.execPath, ['save.mjs'], { cwd: folder })).toMatchObject({ code: 0, stderr: '' });
    expect((await execute(process.execPath, ['main.mjs', 'all.xml'], { cwd: folder })).stdout).toBe('hel\n');
  });
});
