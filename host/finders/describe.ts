// Between the form of a dictionary or a regular expression, and the descriptor that declares its type.
import { statSync } from 'node:fs';
import { featureNameOf, readEntries, termColumn } from '../../core/components/finders/entries.ts';
import { JavaPattern } from '../../core/components/regex/java-pattern.ts';
import { casDefinitionOf } from '../../core/descriptors/cas-definition.ts';
import { readDescriptor } from '../../core/descriptors/load.ts';
import type { ComponentDescriptor, CpeDescriptor, ParameterValue } from '../../core/descriptors/model.ts';
import { installedFile } from '../../core/io/installation.ts';
import type { Finder } from '../contract/finders.ts';
import { resolveAlone } from '../pipeline/inspect.ts';

const NAMESPACE = 'custom.';
const KINDS = {
  dictionary: {
    file: 'Dictionary.xml',
    implementation: 'spanlight:DictionaryAnnotator',
    about: 'the entries of a dictionary',
  },
  regex: { file: 'Regex.xml', implementation: 'spanlight:RegexAnnotator', about: 'the matches of regular expressions' },
};

const linesOf = ({ lines }: Finder) => lines.split(/\r\n?|\n/).filter((line) => line.trim());

/** Changes whenever the dictionary's file does. */
function stampOf({ file }: Finder): string {
  const stats = file ? statSync(file, { throwIfNoEntry: false }) : undefined;
  return `${stats?.size}@${stats?.mtimeMs}`;
}

/** Reading a large file again at each keystroke would be slow. */
let lastRead: { key: string; columns: string[] } | undefined;

async function columnsOf(finder: Finder): Promise<string[]> {
  const { file, encoding, hasHeader } = finder;
  const source = { file, encoding: encoding || undefined, hasHeader, entries: linesOf(finder) };
  const key = JSON.stringify([source, stampOf(finder)]);
  if (lastRead?.key !== key) lastRead = { key, columns: (await readEntries(source)).columns };
  return lastRead.columns;
}

function settingsOf(finder: Finder): Record<string, ParameterValue> {
  const { kind, file, ignoreCase: IgnoreCase } = finder;
  if (kind === 'regex') return { Patterns: linesOf(finder), IgnoreCase };
  return {
    ...(file ? { DictionaryFile: file, Encoding: finder.encoding } : { Entries: linesOf(finder) }),
    ...{ HasHeader: finder.hasHeader, TermColumn: finder.termColumn, IgnoreCase, WholeWords: finder.wholeWords },
  };
}

function descriptorOf(finder: Finder, features: string[]): ComponentDescriptor {
  const { file, implementation, about } = KINDS[finder.kind];
  const { parameters = [] } = readDescriptor(installedFile('descriptors', 'annotators', file), {
    kind: 'analysisEngine',
  });
  const type = finder.type.includes('.') ? finder.type : NAMESPACE + finder.type;
  const ranges = new Map(Object.entries(finder.ranges));
  const declared = features.map((name) => ({ name, range: `uima.cas.${ranges.get(name) ?? 'String'}` }));
  const settings = Object.entries({ TypeName: type, ...settingsOf(finder) }).filter(([, value]) => value !== '');
  return {
    kind: 'analysisEngine',
    implementation,
    name: type.slice(type.lastIndexOf('.') + 1),
    description: `Annotates ${about}.`,
    parameters: parameters.map(({ place: _, ...parameter }) => parameter),
    settings: settings.map(([name, value]) => ({ name, value })),
    typeSystem: { types: [{ name: type, supertype: 'uima.tcas.Annotation', features: declared }] },
    capabilities: [{ outputs: [{ name: type, allFeatures: true }] }],
    multipleDeploymentAllowed: true,
  };
}

/** The features are the patterns' named groups, or the table's columns but that of the terms. */
export async function describeFinder(finder: Finder) {
  const columns = finder.kind === 'dictionary' ? await columnsOf(finder) : [];
  // A column that is not there is the annotator's to report, and the user needs the others to choose from.
  const terms = termColumn(columns, finder.termColumn);
  const names =
    finder.kind === 'regex'
      ? linesOf(finder).flatMap((source) => [...new JavaPattern(source).groups.keys()])
      : columns.filter((name, index) => name && index !== terms).map(featureNameOf);
  const features = [...new Set(names)];
  return {
    descriptor: descriptorOf(finder, features),
    features,
    columns: columns.filter(Boolean),
    termColumn: columns[terms] ?? finder.termColumn,
    stamp: stampOf(finder),
  };
}

export function readFinder(cpe: CpeDescriptor, step: number, dataPath: string[]): Finder | null {
  const { component } = resolveAlone({ ...cpe, dataPath }, step);
  if (!component || component.kind === 'service') return null;
  const kind = (['dictionary', 'regex'] as const).find(
    (each) => KINDS[each].implementation === component.implementation,
  );
  const value = (name: string) => component.settings?.find((setting) => setting.name === name)?.value;
  const text = (name: string) => [value(name) ?? ''].flat().join('\n');
  const [type, ...others] = casDefinitionOf(component).types;
  if (!kind || others.length > 0 || type?.name !== text('TypeName')) return null;
  if ((type.supertype ?? 'uima.tcas.Annotation') !== 'uima.tcas.Annotation') return null;
  return {
    kind,
    type: type.name.replace(/^custom\.(?=[^.]+$)/, ''),
    lines: text(kind === 'regex' ? 'Patterns' : 'Entries'),
    file: text('DictionaryFile'),
    encoding: text('Encoding'),
    hasHeader: value('HasHeader') === true,
    termColumn: text('TermColumn'),
    ignoreCase: Boolean(value('IgnoreCase') ?? kind === 'dictionary'),
    wholeWords: value('WholeWords') !== false,
    ranges: Object.fromEntries((type.features ?? []).map(({ name, range }) => [name, range.replace('uima.cas.', '')])),
  };
}
