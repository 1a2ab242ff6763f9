import type { CollectionReader, Context } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { requiredText, textList, wholeNumber } from '../parameters.ts';
import { existingInput, type ListedFile, type ListingOptions, listFiles } from './listing.ts';

export interface FileDocument extends ListedFile {
  isLast: boolean;
}

export interface Settings extends ListingOptions {
  input: string;
  skipped: number;
  listing?: ListedFile[];
}

/** Lists a folder once. The files are read by `fill`, on whichever thread processes them. */
export abstract class ListingReader extends Configured<Settings> implements CollectionReader<FileDocument> {
  protected configure(context: Context): Settings {
    return {
      input: existingInput(requiredText(context, 'InputDirectory')),
      subfolders: context.parameter('BrowseSubdirectories') === true,
      excluded: textList(context, 'ExcludeDirectories'),
      skipped: wholeNumber(context, 'startNumber', 0, 0),
    };
  }

  /** The files that are documents, under their names as documents. */
  protected choose(files: ListedFile[]): ListedFile[] {
    return files;
  }

  count(): number {
    return this.listing().length;
  }

  *documents(): Generator<FileDocument> {
    const files = this.listing();
    for (const [index, file] of files.entries()) yield { ...file, isLast: index === files.length - 1 };
  }

  private listing(): ListedFile[] {
    const { settings } = this;
    settings.listing ??= this.choose(listFiles(settings.input, settings)).slice(settings.skipped);
    return settings.listing;
  }
}
