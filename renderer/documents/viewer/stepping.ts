import type { Layer, Reference } from '../../../host/contract/documents.ts';
import { firstWhere, overlapping } from '../text/spans.ts';

interface Drawn {
  view: { types: { name: string; isAnnotation: boolean }[] };
  layers: Layer[];
}

/** Annotations are read by begin, then the longer first, then by layer and by position in it. */
type Key = [begin: number, reverseEnd: number, layer: number, position: number];

const compare = (a: Key, b: Key) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3];

function annotationLayers({ view, layers }: Drawn): Layer[] {
  return layers.filter(({ type }) => view.types.some(({ name, isAnnotation }) => name === type && isAnnotation));
}

/** The shown annotations that cover an offset, the shortest first. */
export function annotationsAt(drawn: Drawn, offset: number): number[] {
  const found = annotationLayers(drawn).flatMap((layer) =>
    overlapping(layer, offset, offset + 1).map((i) => ({ id: layer.ids[i], length: layer.ends[i] - layer.begins[i] })),
  );
  return found.sort((a, b) => a.length - b.length).map(({ id }) => id);
}

/** The shown annotation after or before one, or after or before an offset. It goes round at the ends. */
export function neighbour(
  drawn: Drawn,
  from: Reference | number,
  step: number,
  onlyDifferences = false,
): number | undefined {
  const layers = annotationLayers(drawn);
  const keyAt = (layer: number, i: number): Key => [layers[layer].begins[i], -layers[layer].ends[i], layer, i];

  function nearest(origin: Key): Key | undefined {
    const candidates = layers.flatMap(({ ids, statuses }, layer) => {
      const after = firstWhere(ids.length, (i) => compare(keyAt(layer, i), origin) >= (step > 0 ? 1 : 0));
      let i = step > 0 ? after : after - 1;
      while (onlyDifferences && i in ids && !statuses?.[i]) i += step;
      return i in ids ? [keyAt(layer, i)] : [];
    });
    return candidates.sort(compare).at(step > 0 ? 0 : -1);
  }

  function keyOf({ id, type, span }: Reference): Key {
    const layer = layers.findIndex((each) => each.type === type);
    const position = layers[layer]?.ids.indexOf(id) ?? -1;
    return position < 0 ? [span?.begin ?? 0, -(span?.end ?? 0), -1, 0] : keyAt(layer, position);
  }

  const found =
    nearest(typeof from === 'number' ? [from, -Infinity, 0, 0] : keyOf(from)) ?? nearest([-step * Infinity, 0, 0, 0]);
  return found && layers[found[2]].ids[found[3]];
}
