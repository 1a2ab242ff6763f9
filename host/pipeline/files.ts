import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readDescriptor, readSmallFile } from '../../core/descriptors/load.ts';
import type { CpeComponent, CpeDescriptor, Setting } from '../../core/descriptors/model.ts';
import { saveDescriptor } from '../../core/descriptors/save.ts';
import { fromProblem, SpanlightError, toProblem } from '../../core/errors.ts';
import { decodeXml } from '../../core/io/decode.ts';
import { installedFile } from '../../core/io/installation.ts';
import { portablePipeline, shortPath } from '../bundled.ts';
import { blankField } from './wording.ts';

export const openPipeline = (file: string): CpeDescriptor => readDescriptor(file, { kind: 'cpe' });

export function savePipeline(cpe: CpeDescriptor, file: string, replaces?: string): Promise<CpeDescriptor> {
  if (replaces !== undefined && existsSync(file) && decodeXml(readSmallFile(file), file) !== replaces) {
    throw new SpanlightError('changed-on-disk', 'the file has changed since it was opened.', { place: { file } });
  }
  return saveDescriptor(portablePipeline(cpe, file), file).catch((error: unknown) => {
    const blank = blankField(toProblem(error));
    throw blank ? fromProblem(blank) : error;
  });
}

/** The bundled example as a pipeline with no file, so that neither running nor saving it writes to the installation. */
export function examplePipeline(resultsFolder: string): CpeDescriptor {
  const example = openPipeline(installedFile('descriptors', 'examples', 'MeetingFinder.xml'));
  const { file: _, source: __, place: ___, reader, processors, ...options } = portablePipeline(example);
  function redirect({ name, type, value }: Setting): Setting {
    const [top, ...below] = String(value).split('/');
    if (top === 'results') return { name, type, value: join(resultsFolder, ...below) };
    // The path stays short unless the working folder has something of that name.
    const base = { assets: 'assets', examples: 'descriptors/examples' }[top];
    return { name, type, value: base ? shortPath(installedFile(base, ...below)) : value };
  }
  function detach<Part extends CpeComponent>(part: Part): Part {
    const descriptor = { ...part.descriptor, place: undefined };
    return { ...part, descriptor, settings: part.settings?.map(redirect), place: undefined };
  }
  return { ...options, reader: reader && detach(reader), processors: processors.map(detach) };
}
