import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context, RunCoordinator } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { parameterError, requiredText } from '../parameters.ts';
import { OutputFolder } from './output-folder.ts';

/** A consumer that writes one file for each CAS. Each thread may have its own instance. */
export abstract class FileWriter extends Configured<OutputFolder> implements Annotator {
  static startRun(context: Context): RunCoordinator {
    const folder = new OutputFolder(requiredText(context, 'OutputDirectory'), '');
    return { finish: () => folder.removeLeftovers() };
  }

  /** What is added to a document's name. */
  protected extension(context: Context): string {
    const extension = context.parameter<string>('FileExtension')?.trim() ?? '';
    if (/^(?:\.\w{1,10})?$/.test(extension)) return extension;
    throw parameterError('FileExtension', 'must be empty, or a dot and a few letters, such as ".xml"');
  }

  protected configure(context: Context): OutputFolder {
    return new OutputFolder(requiredText(context, 'OutputDirectory'), this.extension(context));
  }

  abstract process(cas: Cas): void;
}
