import type { Cas, Type } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { Configured } from '../configured.ts';
import { annotationTypes } from '../parameters.ts';
import { outermost } from '../ranges.ts';
import { SOURCE_INFORMATION, sourceInformation } from '../source-information.ts';

/** Joins segments into one CAS, which it gives out when the last segment has come. */
export class Merger extends Configured<{ types: Type[] }> implements Annotator {
  private pending?: { merged: Cas; text: string };

  protected configure(context: Context) {
    return { types: outermost(annotationTypes(context, 'AnnotationTypesToCopy')) };
  }

  *process(segment: Cas): Generator<Cas> {
    const source = sourceInformation(segment);
    if (!source) {
      throw new SpanlightError('no-source-information', 'a segment has no SourceDocumentInformation.', {
        hint: 'The merger needs it to know the last segment. The file system reader adds it, and the segmenter hands it on.',
      });
    }
    // What is left of a document that failed half way must not get into the next one.
    const isFirstPart = segment.origin?.part !== undefined && source.get('offsetInSource') === 0;
    if (isFirstPart || !this.pending) this.pending = { merged: this.context.newCas(), text: '' };
    const { merged, text: before } = this.pending;
    for (const copy of merged.copy(this.settings.types.flatMap((type) => segment.select(type)))) {
      copy.end += before.length;
      copy.begin += before.length;
      merged.add(copy);
    }
    this.pending.text += segment.documentText;
    if (!source.get('lastSegment')) return;
    merged.documentText = this.pending.text;
    merged.annotate(SOURCE_INFORMATION, 0, 0, { uri: source.get('uri'), lastSegment: true });
    // The name must not depend on the number of segments, nor be that of the document, which may be saved too.
    const { origin } = segment;
    if (origin?.part) merged.origin = { ...origin, part: origin.part.replace(/\d+$/, '0') };
    this.pending = undefined;
    yield merged;
  }
}
