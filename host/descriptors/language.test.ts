import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { leniently } from '../leniently.ts';
import { cpe, processor, setting } from '../testing/project.ts';
import { check } from './check.ts';
import { complete } from './complete.ts';
import { definition, hover } from './explain.ts';
import { Project } from './project.ts';
import { ENGINE, MARKUP, PROJECT, TYPES } from './testing/samples.ts';

/** A draft beside the sample project, and the offset of its `|`. */
function at(marked, files = {}) {
  const folder = folderWith({ ...PROJECT, ...files });
  const draft = {
    file: join(folder, 'Draft.xml'),
    text: marked.replace('|', ''),
    related: [join(folder, 'Invoices.xml')],
  };
  return [new Project(draft, []), marked.indexOf('|'), folder];
}

const labels = (marked) => complete(...at(marked)).proposals.map(({ label }) => label);

function taking(marked, label) {
  const [project, offset] = at(marked);
  const { begin, end, proposals } = complete(project, offset);
  const { text } = project.own;
  return text.slice(0, begin) + proposals.find((each) => each.label === label).snippet + text.slice(end);
}

const aggregate = (metadata) => `<analysisEngineDescription><delegateAnalysisEngineSpecifiers>
  <delegateAnalysisEngine key="Bills"><import location="Invoices.xml"/></delegateAnalysisEngine>
  </delegateAnalysisEngineSpecifiers><analysisEngineMetaData>${metadata}`;

describe('completion', () => {
  it.each([
    [
      'the children that are still missing',
      TYPES.replace('</rangeTypeName>', '$&<|'),
      ['description', 'elementType', 'multipleReferencesAllowed'],
    ],
    ['the attributes that are still missing', '<typeSystemDescription><imports><import location="a" |', ['name']],
    [
      "an attribute's values",
      '<cpeDescription><casProcessors><casProcessor deployment="|"',
      ['integrated', 'local', 'remote'],
    ],
    ["an element's values", ENGINE.replace('>true<', '>|<'), ['true', 'false']],
    [
      'folders and descriptors',
      '<typeSystemDescription><imports><import location="|"/>',
      ['my types/', 'Invoices.xml'],
    ],
    [
      'the files of a folder',
      '<typeSystemDescription><imports><import location="my types/|"/>',
      ['my types/Types.xml'],
    ],
    [
      'the names of built-in descriptors',
      '<typeSystemDescription><imports><import name="|"/>',
      expect.arrayContaining(['spanlight.types.TextTypes', 'spanlight.annotators.Rooms']),
    ],
    ['own parameters', ENGINE.replace('<nameValuePair><name>Prefix', '<nameValuePair><name>|'), ['Prefix']],
    ["a CPE component's parameters", cpe('in', processor('A', 'Invoices.xml', setting('|', 'x'))), ['Prefix']],
    [
      "delegates' parameters",
      aggregate('<configurationParameters><configurationParameter><overrides><parameter>|'),
      ['Bills/Prefix'],
    ],
    ["delegates' keys", aggregate('<flowConstraints><fixedFlow><node>|'), ['Bills']],
    [
      'inherited features',
      '<indexBuildSpecification><indexBuildItem><name>acme.Reminder</name><indexRule><style><attributeMappings><mapping><feature>|',
      ['year', 'begin', 'end', 'sofa'],
    ],
    ['nothing in a comment', '<typeSystemDescription><!-- <| -->', []],
    ['nothing in a description', ENGINE.replace('Starts a', 'Starts a|'), []],
  ])('offers %s', (_, marked, expected) => {
    expect(labels(marked)).toEqual(expected);
  });

  it('offers declared and imported types before the built-in ones, in malformed text too', () => {
    const types = labels(aggregate('<capabilities><capability><inputs><type>ac|'));
    expect(types.slice(0, 2)).toEqual(['acme.Invoice', 'acme.Reminder']);
    expect(types).toContain('uima.cas.FSArray');
    expect(labels(aggregate('<capabilities><capability><inputs><feature>|'))).toContain('acme.Reminder:year');
  });

  it('writes an element with all that it needs, and only the name into a whole tag', () => {
    const head = '<typeSystemDescription><types>';
    const skeleton = '<typeDescription>\n\t<name>$1</name>\n\t<supertypeName>$2</supertypeName>\n</typeDescription>';
    expect(taking(`${head}<ty|`, 'typeDescription')).toBe(head + skeleton);
    expect(taking(`${head}ty|`, 'typeDescription')).toBe(head + skeleton);
    expect(taking(`${head}<t|y>`, 'typeDescription')).toBe(`${head}<typeDescription>`);
    expect(taking(`${head}</|`, 'types')).toBe(`${head}</types>`);
  });

  it('escapes a name for XML and for the snippet syntax', () => {
    const marked = aggregate('<flowConstraints><fixedFlow><node>|').replace('Bills', () => 'R&amp;D $1');
    expect(taking(marked, 'R&D $1').endsWith('<node>R&amp;D \\$1')).toBe(true);
  });
});

describe('hovers and "go to"', () => {
  it('explain and find a type in another file', () => {
    const [project, offset, folder] = at(ENGINE.replace('acme.Invoice', 'acme.In|voice'));
    expect(hover(project, offset).paragraphs.slice(0, 2)).toEqual([MARKUP, 'Features: year']);
    expect(definition(project, offset)).toEqual({
      file: join(folder, 'my types/Types.xml'),
      offset: TYPES.indexOf('<typeDescription>'),
    });
  });

  it('follow an import, and say why one leads nowhere', () => {
    const [project, offset, folder] = at(ENGINE.replace('my types', 'my%20|types'));
    expect(definition(project, offset).file).toBe(join(folder, 'my types/Types.xml'));
    expect(hover(project, offset).title).toBe('Types.xml, a type system');
    expect(() => definition(...at(ENGINE.replace('my types', 'no|ne')))).toThrow('"none/Types.xml" was not found');
  });
});

describe('checking', () => {
  const underlined = (project) =>
    check(project).problems.map(({ range }) => project.own.text.slice(range.begin, range.end));

  it('finds what the validate command finds, and underlines the culprit', async () => {
    const text = ENGINE.replace('acme.Invoice', 'acme.Invoyce').replace('<primitive>', '<colour/>$&');
    const [project] = at(text, { 'Copy.xml': text });
    const copy = project.own.file.replace('Draft', 'Copy');
    const { stdout, stderr } = await spanlight(['validate', copy]);
    for (const { severity, message, place } of check(project).problems) {
      expect(stdout + stderr).toContain(`Copy.xml:${place.line}:${place.column}: ${severity}: ${message}`);
    }
    expect(underlined(project)).toEqual(['<colour/>', 'acme.Invoyce']);
  });

  it('underlines the import that leads to a fault in another file', () => {
    const [project] = at(ENGINE, { 'my types/Types.xml': TYPES.replace('cas.Integer', 'cas.Int') });
    expect(underlined(project)).toEqual(['my types/Types.xml']);
  });

  it('takes any damaged text at any offset', () => {
    const [{ own }] = at('');
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(30),
      fc.constantFrom('', '<', '>', '"', '</', '<!--', '&#x110000;', 'acme.Reminder', 'uima.cas.TOP'),
    );
    const property = fc.property(fc.constantFrom(ENGINE, TYPES), edit, (source, [position, length, insert]) => {
      const offset = position % source.length;
      const text = source.slice(0, offset) + insert + source.slice(offset + length);
      const project = new Project({ file: own.file, text, related: [] }, []);
      const { begin, end } = complete(project, offset);
      hover(project, offset);
      leniently(() => definition(project, offset));
      check(project);
      return begin <= offset && offset <= end && project.types()[0].name === 'uima.cas.TOP';
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
  });
});
