import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { casDefinitionOf } from './cas-definition.ts';
import { searchPath } from './class-path.ts';
import { findResource } from './locate.ts';
import { resolveComponent } from './resolve.ts';
import { validateDescriptor } from './validate.ts';
import { descriptorToXml } from './write.ts';

const jar = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(String(text))])), { level });

const types = (name, ...imports) => descriptorToXml({ kind: 'typeSystem', types: [{ name }], imports });

function typesFound(classPath, more = {}) {
  const descriptor = { kind: 'analysisEngine', framework: 'org.apache.uima.java', implementation: 'a.B', ...more };
  const resolved = resolveComponent(descriptor, { dataPath: searchPath({ classPath }) });
  return casDefinitionOf(resolved).types.map(({ name }) => name);
}

const importing = (name) => ({ typeSystem: { imports: [{ name }] } });

beforeEach(() => void vi.stubEnv('SPANLIGHT_HOME', folderWith()));
afterEach(() => void vi.unstubAllEnvs());

describe('an import by name', () => {
  it('is found in a jar, with what it imports by location and from other jars', () => {
    const folder = folderWith({
      'lib/a.jar': jar({
        'acme/größe/A.xml': types('acme.A', { location: '../B.xml' }, { name: 'other.C' }),
        'acme/B.xml': types('acme.B'),
      }),
      'lib/c.JAR': jar({ 'other/C.xml': types('other.C') }, 0),
    });
    expect(typesFound([join(folder, 'lib/*')], importing('acme.größe.A'))).toEqual(['acme.A', 'acme.B', 'other.C']);
  });

  it('is taken from the first entry that has it, and UIMA_CLASSPATH comes last', () => {
    const folder = folderWith({ 'a.jar': jar({ 'T.xml': types('a.Jar') }), 'classes/T.xml': types('a.Folder') });
    const [packed, classes, missing] = ['a.jar', 'classes', 'missing.jar'].map((name) => join(folder, name));
    vi.stubEnv('UIMA_CLASSPATH', classes);
    expect(typesFound([], importing('T'))).toEqual(['a.Folder']);
    expect(typesFound([missing + delimiter + packed], importing('T'))).toEqual(['a.Jar']);
  });

  it('follows a jar that has been built anew', () => {
    const file = join(folderWith({ 'a.jar': jar({ 'T.xml': types('a.Old') }) }), 'a.jar');
    expect(typesFound([file], importing('T'))).toEqual(['a.Old']);
    writeFileSync(file, jar({ 'T.xml': types('a.MuchNewer') }));
    expect(typesFound([file], importing('T'))).toEqual(['a.MuchNewer']);
  });

  it('is found in a jar that has a script in front', () => {
    const content = Buffer.concat([Buffer.from('#!/bin/sh\n'), jar({ 'T.xml': types('a.T') })]);
    expect(typesFound([join(folderWith({ 'a.jar': content }), 'a.jar')], importing('T'))).toEqual(['a.T']);
  });

  it('names a jar in which a file is also a folder', () => {
    const file = join(folderWith({ 'a.jar': jar({ 'T.xml': types('a.T'), 'T.xml/U.xml': '' }) }), 'a.jar');
    expect(() => typesFound([file], importing('T'))).toThrow(
      expect.objectContaining({ code: 'not-a-folder', place: { file } }),
    );
  });

  it('names a jar that is cut short', () => {
    const file = join(folderWith({ 'a.jar': jar({ 'T.xml': types('a.T') }).subarray(0, 60) }), 'a.jar');
    expect(() => typesFound([file], importing('T'))).toThrow(
      expect.objectContaining({ code: 'damaged-jar', place: { file } }),
    );
  });
});

it("takes uimaFIT's binding of one resource to another without a warning", () => {
  const resourceConfiguration = {
    resources: [{ name: 'Inner', specifier: { kind: 'customResource', implementation: 'a.Inner' } }],
    bindings: [{ key: 'Outer##inner', resource: 'Inner' }],
  };
  const descriptor = { kind: 'analysisEngine', name: 'A', framework: 'org.apache.uima.java', implementation: 'a.B' };
  expect(validateDescriptor({ ...descriptor, resourceConfiguration })).toEqual([]);
});

describe('a file in a jar', () => {
  it('can be a resource', () => {
    const dataPath = [join(folderWith({ 'a.jar': jar({ 'acme/my words.txt': 'one' }) }), 'a.jar')];
    expect(readFileSync(findResource('file:acme/my%20words.txt', { dataPath }) ?? '', 'utf8')).toBe('one');
  });

  it('is never unpacked outside its folder', () => {
    const dataPath = [join(folderWith({ 'a.jar': jar({ 'T.xml': 'fine', '../escaped.xml': 'out' }) }), 'a.jar')];
    expect(existsSync(join(findResource('T.xml', { dataPath }) ?? '', '../../escaped.xml'))).toBe(false);
    expect(findResource('../escaped.xml', { dataPath })).toBeUndefined();
  });
});

describe("uimaFIT's list of types", () => {
  const library = () => [
    join(
      folderWith({
        'a.jar': jar({
          'META-INF/org.apache.uima.fit/types.txt': '\ufeffclasspath*:desc/**/*Types.xml\r\n\r\nclasspath*:/One.xml',
          'desc/Types.xml': types('a.Top'),
          'desc/Unlisted.xml': types('a.Unlisted'),
          'One.xml': types('a.One'),
        }),
        'b.jar': jar({ 'desc/deep/er/MoreTypes.xml': types('a.Deep') }),
      }),
      '*',
    ),
  ];
  const own = { typeSystem: { types: [{ name: 'a.Own' }] } };

  it('serves a Java component that declares none, or lacks one that it names', () => {
    expect(typesFound(library())).toEqual(['a.Top', 'a.Deep', 'a.One']);
    expect(typesFound(library(), { ...own, capabilities: [{ inputs: [{ name: 'a.One' }] }] })).toContain('a.One');
  });

  it('adds nothing to a descriptor that is complete, or not for Java', () => {
    expect(typesFound(library(), own)).toEqual(['a.Own']);
    expect(typesFound(library(), { framework: 'spanlight.js' })).toEqual([]);
  });
});
