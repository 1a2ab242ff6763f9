import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { wholeNumber } from '../parameters.ts';
import { SOURCE_INFORMATION, sourceUri } from '../source-information.ts';

/** Cuts a document at the first line end after every so many characters. */
export class Segmenter extends Configured<{ size: number }> implements Annotator {
  protected configure(context: Context) {
    return { size: wholeNumber(context, 'SegmentSize', 1) };
  }

  *process(cas: Cas): Generator<Cas> {
    const text = cas.documentText;
    const uri = sourceUri(cas);
    for (let begin = 0; begin < text.length; ) {
      const end = text.indexOf('\n', begin + this.settings.size - 1) + 1 || text.length;
      const segment = this.context.newCas();
      segment.documentText = text.slice(begin, end);
      const source = { uri, offsetInSource: begin, documentSize: end - begin, lastSegment: end === text.length };
      if (uri !== undefined) segment.annotate(SOURCE_INFORMATION, 0, 0, source);
      yield segment;
      begin = end;
    }
  }
}
