export interface Names {
  /** Of the type and of the files. */
  short: string;
  type: string;
}

const annotator = ({ short, type }: Names) => `import type { Annotator, Cas, Context } from 'spanlight';

/** Finds codes such as INV-2024. Its type and its parameter are declared in ${short}.xml. */
export default class ${short}Annotator implements Annotator {
  private prefixes: string[] = [];

  initialize(context: Context): void {
    this.prefixes = context.parameter<string[]>('Prefixes') ?? [];
  }

  process(cas: Cas): void {
    for (const match of cas.documentText.matchAll(/\\b([A-Z]+)-(\\d+)\\b/g)) {
      const [code, prefix] = match;
      if (!this.prefixes.includes(prefix)) continue;
      cas.annotate('${type}', match.index, match.index + code.length, { prefix });
    }
  }
}
`;

const descriptor = ({ short, type }: Names) => `<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>./${short}.ts</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>${short}</name>
    <description>Finds codes such as INV-2024.</description>
    <configurationParameters>
      <configurationParameter>
        <name>Prefixes</name>
        <description>The letters that a code can start with.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>Prefixes</name>
        <value><array><string>INV</string></array></value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <types>
        <typeDescription>
          <name>${type}</name>
          <supertypeName>uima.tcas.Annotation</supertypeName>
          <features>
            <featureDescription><name>prefix</name><rangeTypeName>uima.cas.String</rangeTypeName></featureDescription>
          </features>
        </typeDescription>
      </types>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">${type}</type>
        </outputs>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>true</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </analysisEngineMetaData>
</analysisEngineDescription>
`;

const test = ({ short, type }: Names) => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createEngine } from 'spanlight';

async function annotationsIn(text) {
  const engine = await createEngine(fileURLToPath(new URL('${short}.xml', import.meta.url)));
  try {
    const cas = engine.newCas();
    cas.documentText = text;
    await engine.process(cas);
    return cas.select('${type}');
  } finally {
    await engine.destroy();
  }
}

test('finds the codes that have a known prefix', async () => {
  const found = await annotationsIn('Please pay INV-2024, and forget ISO-9001.');
  assert.deepEqual(
    found.map(({ coveredText, prefix }) => [coveredText, prefix]),
    [['INV-2024', 'INV']],
  );
});
`;

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

/** For editors only: running needs no compiler. */
const compilerOptions = {
  target: 'es2023',
  module: 'nodenext',
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
};

export const annotatorFiles = (names: Names): Record<string, string> => ({
  [`${names.short}.ts`]: annotator(names),
  [`${names.short}.xml`]: descriptor(names),
  [`${names.short}.test.mjs`]: test(names),
  'package.json': json({ private: true, type: 'module', scripts: { test: 'node --test' } }),
  'tsconfig.json': json({ compilerOptions }),
  '.gitignore': 'node_modules\n',
});
