import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { casDefinitionOf, loadCasDefinition } from './cas-definition.ts';
import { parseDescriptor, readDescriptor } from './load.ts';
import { findResource, pathsOf } from './locate.ts';
import { resolveComponent } from './resolve.ts';
import { resolveCpe } from './resolve-cpe.ts';
import {
  aggregate,
  cpe,
  engine,
  parameter,
  processor,
  READER,
  setting,
  tag,
  type,
  typeSystem,
} from './testing/samples.ts';

afterEach(() => vi.unstubAllEnvs());

const typeNames = (file, options = {}) => loadCasDefinition(file, options).types.map(({ name }) => name);
const declaring = (name, ...imports) => typeSystem([type(name)], imports);
const open = (files, name) => readDescriptor(join(folderWith(files), name));

describe('imports', () => {
  it.each([
    () => 'my types/B.xml',
    () => 'my%20types/B.xml',
    () => 'my types\\B.xml',
    () => 'file:my types/B.xml',
    () => '100%20/B.xml',
    (folder) => join(folder, 'my types/B.xml'),
    (folder) => pathToFileURL(join(folder, 'my types/B.xml')).href,
  ])('follows the location %s', (location) => {
    const folder = folderWith({ 'my types/B.xml': declaring('a.B'), '100%20/B.xml': declaring('a.B') });
    const descriptor = parseDescriptor(declaring('a.A', `location="${location(folder)}"`), {
      file: join(folder, 'A.xml'),
    });
    expect(casDefinitionOf(descriptor).types.map(({ name }) => name)).toEqual(['a.A', 'a.B']);
  });

  it.each([
    ['file:/C:/a%20b/T.xml', 'C:/a b/T.xml'],
    ['file:///C:/T.xml', 'C:/T.xml'],
    ['C:\\a\\T.xml', 'C:/a/T.xml'],
    ['file://server/share/T.xml', '//server/share/T.xml'],
    ['file://localhost/a/caf%C3%A9.xml', '/a/café.xml'],
  ])('reads %s as a path', (location, path) => {
    expect(pathsOf(location)[0]).toBe(path);
  });

  it('looks for a name on the given data path, and then on UIMA_DATAPATH', () => {
    const folder = folderWith({
      'A.xml': typeSystem([], ['name="x.B"', 'name="x.C"']),
      'given/x/B.xml': declaring('given.B'),
      'env/x/B.xml': declaring('env.B'),
      'env/x/C.xml': declaring('env.C'),
    });
    vi.stubEnv('UIMA_DATAPATH', [join(folder, 'none'), join(folder, 'env')].join(delimiter));
    expect(typeNames(join(folder, 'A.xml'), { dataPath: [join(folder, 'given')] })).toEqual(['given.B', 'env.C']);
  });

  it('takes each file of a circle once', () => {
    const folder = folderWith({
      'A.xml': declaring('a.A', 'location="B.xml"'),
      'B.xml': declaring('a.B', 'location="A.xml"', 'location="./B.xml"'),
    });
    expect(typeNames(join(folder, 'A.xml'))).toEqual(['a.A', 'a.B']);
  });

  it('fills in external settings', () => {
    const folder = folderWith({ 'A.xml': typeSystem([], [`location="\${which}.xml"`]), 'B.xml': declaring('a.B') });
    expect(typeNames(join(folder, 'A.xml'), { externalSettings: { which: 'B' } })).toEqual(['a.B']);
  });

  it.each([
    ['name="acme.Types"', 'import-not-found', /acme\/Types.xml.*--datapath/],
    ['location="Lost.xml"', 'import-not-found', /Looked for .*Lost.xml/],
    ['location="http://127.0.0.1:1/T.xml"', 'import-not-found', /Only files are read/],
    ['location="Reader.xml"', 'wrong-descriptor-kind', /is a collection reader, but a type system/],
    ['name="a" location="b"', 'invalid-import', /either/],
  ])('explains why %s fails', (attributes, code, words) => {
    const file = join(folderWith({ 'A.xml': `\n${typeSystem([], [attributes])}`, 'Reader.xml': READER }), 'A.xml');
    const check = expect.toSatisfy(
      (error) => error.code === code && words.test(String(error)) && String(error).startsWith(`${file}:2:`),
    );
    expect(() => typeNames(file)).toThrow(check);
  });

  it('refuses a chain of imports beyond the limit', () => {
    const chain = Array.from({ length: 110 }, (_, n) => [`${n}.xml`, typeSystem([], [`location="${n + 1}.xml"`])]);
    expect(() => typeNames(join(folderWith(Object.fromEntries(chain)), '0.xml'))).toThrow('nested more than 100');
  });

  it('finds a resource on the data path before the one beside the descriptor', () => {
    const folder = folderWith({ 'data/acme/a.txt': '', 'acme/a.txt': '', 'acme/b.txt': '' });
    const found = ['a', 'b', 'c'].map((name) =>
      findResource(`file:acme/${name}.txt`, { file: join(folder, 'A.xml'), dataPath: [join(folder, 'data')] }),
    );
    expect(found).toEqual([join(folder, 'data/acme/a.txt'), join(folder, 'acme/b.txt'), undefined]);
  });
});

describe('components', () => {
  it('become a tree of plain data, with a type that two delegates import declared once', () => {
    const imports = typeSystem([], ['location="Types.xml"']);
    const service = tag('uriSpecifier', tag('uri', 'acme.C'), tag('protocol', 'Vinci'));
    const files = {
      'All.xml': aggregate(['A', 'B', 'C']),
      'A.xml': engine('A', imports),
      'B.xml': engine('B', imports),
      'C.xml': service,
    };
    const resolved = resolveComponent(open({ ...files, 'Types.xml': declaring('a.T') }, 'All.xml'));
    expect(resolved.delegates.map(({ component }) => component.kind)).toEqual([
      'analysisEngine',
      'analysisEngine',
      'service',
    ]);
    expect(casDefinitionOf(JSON.parse(JSON.stringify(resolved))).types).toHaveLength(1);
  });

  it('may not contain themselves', () => {
    const descriptor = open({ 'A.xml': aggregate(['B']), 'B.xml': aggregate(['A']) }, 'A.xml');
    expect(() => resolveComponent(descriptor)).toThrow('an aggregate contains itself: A.xml > B.xml > A.xml.');
  });

  it('may not multiply without end', () => {
    let descriptor = { kind: 'analysisEngine', implementation: 'a.A' };
    for (let level = 0; level < 60; level++) {
      descriptor = { kind: 'analysisEngine', delegates: ['A', 'B'].map((key) => ({ key, descriptor })) };
    }
    expect(() => resolveComponent(descriptor)).toThrow('at most 10,000 components');
  });

  it('are found inside an installed PEAR package', () => {
    const variable = (name, value) =>
      tag(
        'PROCESS',
        tag('ACTION', 'set_env_variable'),
        tag('PARAMETERS', tag('VAR_NAME', name), tag('VAR_VALUE', value)),
      );
    const folder = folderWith({
      'P.xml': tag('pearSpecifier', tag('pearPath', 'rooms'), tag('parameters', '<parameter name="Limit" value="4"/>')),
      'rooms/metadata/install.xml': tag(
        'COMPONENT_INSTALLATION_DESCRIPTOR',
        tag('SUBMITTED_COMPONENT', tag('DESC', '$main_root/desc/Rooms.xml')),
        tag('INSTALLATION', variable('CLASSPATH', '$main_root/bin;'), variable('uima.datapath', '$main_root/data')),
      ),
      'rooms/desc/Rooms.xml': engine(
        'Rooms',
        tag('configurationParameters', parameter('Limit', 'Integer')) + typeSystem([], ['name="T"']),
      ),
      'rooms/data/T.xml': declaring('a.T'),
      'rooms/lib/rooms.jar': '',
    });
    expect(resolveComponent(readDescriptor(join(folder, 'P.xml')))).toMatchObject({
      implementation: 'acme.Rooms',
      settings: [{ name: 'Limit', value: 4 }],
      casDefinition: { types: [{ name: 'a.T' }] },
      pear: { classPath: [join(folder, 'rooms/bin'), join(folder, 'rooms/lib/rooms.jar')] },
    });
  });
});

describe('a CPE', () => {
  const settings = (value) => tag('configurationParameterSettings', setting('Limit', value));
  const ROOMS = engine(
    'Rooms',
    tag('configurationParameters', parameter('Limit', 'Integer')) + settings('<integer>1</integer>'),
  );
  const resolveWith = (text, files = {}) =>
    resolveCpe(open({ 'cpe.xml': text, 'Reader.xml': READER, 'Rooms.xml': ROOMS, ...files }, 'cpe.xml'));

  it('sets the parameters of one use of a descriptor, and not of another', () => {
    const second = processor('Rooms').replace('name="Rooms"', 'name="Again"');
    const { processors } = resolveWith(cpe([processor('Rooms', settings('<string>2</string>')), second]));
    expect(processors.map(({ component }) => component.settings[0].value)).toEqual([2, 1]);
  });

  it('finds the engine of a managed service', () => {
    const deployment = tag(
      'deployment',
      tag('service name="a"', '<parameter name="resourceSpecifierPath" value="Rooms.xml"/>'),
    );
    const [managed] = resolveWith(cpe([processor('Deploy', '', 'local')]), { 'Deploy.xml': deployment }).processors;
    expect(managed).toMatchObject({ component: { name: 'Rooms' }, deploymentDescriptor: { kind: 'vinciDeployment' } });
  });

  it('follows an include from CPM_HOME', () => {
    vi.stubEnv('CPM_HOME', folderWith({ 'Far.xml': engine('Far') }));
    const text = cpe([processor('Far')]).replace('import location="Far', () => `include href="\${CPM_HOME}/Far`);
    expect(resolveWith(text).processors[0].component.name).toBe('Far');
  });
});
