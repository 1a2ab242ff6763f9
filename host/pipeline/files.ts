import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readDescriptor, readSmallFile } from '../../core/descriptors/load.ts';
import { locateImport } from '../../core/descriptors/locate.ts';
import type { CpeComponent, CpeDescriptor, Setting } from '../../core/descriptors/model.ts';
import { saveDescriptor } from '../../core/descriptors/save.ts';
import { fromProblem, SpanlightError, toProblem } from '../../core/errors.ts';
import { decodeXml } from '../../core/io/decode.ts';
import { installedFile } from '../../core/io/installation.ts';
import { blankField } from './wording.ts';

export const openPipeline = (file: string): CpeDescriptor => readDescriptor(file, { kind: 'cpe' });

export function savePipeline(cpe: CpeDescriptor, file: string, replaces?: string): Promise<CpeDescriptor> {
  if (replaces !== undefined && existsSync(file) && decodeXml(readSmallFile(file), file) !== replaces) {
    throw new SpanlightError('changed-on-disk', 'the file has changed since it was opened.', { place: { file } });
  }
  return saveDescriptor(cpe, file).catch((error: unknown) => {
    const blank = blankField(toProblem(error));
    throw blank ? fromProblem(blank) : error;
  });
}

/** The bundled example as a pipeline with no file, so that neither running nor saving it writes to the installation. */
export function examplePipeline(resultsFolder: string): CpeDescriptor {
  const {
    file,
    source: _,
    place: __,
    reader,
    processors,
    ...options
  } = openPipeline(installedFile('descriptors', 'examples', 'MeetingFinder.xml'));
  function redirect({ name, type, value }: Setting): Setting {
    const [top, ...below] = String(value).split('/');
    const base = {
      assets: installedFile('assets'),
      examples: installedFile('descriptors', 'examples'),
      results: resultsFolder,
    }[top];
    return { name, type, value: base ? join(base, ...below) : value };
  }
  function detach<Part extends CpeComponent>(part: Part): Part {
    const { descriptor, settings } = part;
    const located = descriptor.kind ? descriptor : { location: locateImport(descriptor, { file }) };
    return { ...part, descriptor: located, settings: settings?.map(redirect), place: undefined };
  }
  return { ...options, reader: reader && detach(reader), processors: processors.map(detach) };
}
