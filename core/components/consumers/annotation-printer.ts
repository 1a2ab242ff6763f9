import type { Cas } from '../../cas/index.ts';
import { sourceUri } from '../source-information.ts';
import { JoiningWriter, type Layout } from './joining-writer.ts';

function listingOf(cas: Cas): string {
  const lines = cas
    .select(cas.typeSystem.annotation)
    .map(({ type, coveredText }) => `${type.name} ${coveredText.replace(/[\r\n]/g, ' ')}\n`);
  const uri = sourceUri(cas);
  return lines.length === 0
    ? ''
    : `\n\n<++++NEW DOCUMENT++++>\n${uri ? `DOCUMENT URI:${uri}\n` : ''}\n${lines.join('')}`;
}

/** Lists the annotations of all documents in one file. */
export class AnnotationPrinter extends JoiningWriter {
  protected override readonly fileParameter = 'outputFile';

  protected layout(): Layout {
    return { head: '', entryOf: listingOf };
  }
}
