import { type Arc, hang } from './arcs.ts';
import { type Piece, type Scene, stack } from './lanes.ts';
import { measureRow } from './measure.ts';
import { once } from './spans.ts';
import { ABOVE_FIRST, BELOW_LAST, LANE_HEIGHT, LEVEL_HEIGHT, TEXT_HEIGHT } from './styles.ts';
import type { Row } from './wrap.ts';

const SPACE_BELOW = 6;
const ROOM_FOR_TIES = 7;
const MOST_KEPT = 80;

/** Where all that belongs to a row lies. */
export interface Layout {
  row: Row;
  /** Those with a label. */
  pieces: Piece[];
  /** The others, which are most of a dense row: grouped by lane and type. */
  strips: Piece[][];
  arcs: Arc[];
  arcsTop: number;
  laneTop(lane: number): number;
  /** The number of annotations and arcs for which there is no room. */
  more: number;
  /** With the space above the first row and below the last. */
  height: number;
}

function stripsOf(pieces: Piece[]): Piece[][] {
  const strips = new Map<string, Piece[]>();
  for (const piece of pieces.filter(({ label }) => !label)) {
    const key = `${piece.lane} ${piece.layer.className}`;
    if (!strips.get(key)?.push(piece)) strips.set(key, [piece]);
  }
  return [...strips.values()];
}

function layOut(scene: Scene, index: number): Layout {
  const { rows } = scene;
  const row = rows.at(index);
  return measureRow(rows.text, row, rows.width, (locate) => {
    const { pieces, lanes, left } = stack(scene, row, locate);
    const hung = hang(scene, row, locate, pieces);
    const more = left + hung.left;
    const below = (hung.levels > 0 ? hung.levels * LEVEL_HEIGHT + 5 : 0) + (more > 0 ? LANE_HEIGHT : 0);
    const firstTied = Math.min(...hung.arcs.map(({ isTie, from }) => (isTie && from.lane) || Infinity));
    const laneTop = (lane: number) => TEXT_HEIGHT + lane * LANE_HEIGHT + (lane >= firstTied ? ROOM_FOR_TIES : 0);
    const around = (index === 0 ? ABOVE_FIRST : 0) + (index === rows.count - 1 ? BELOW_LAST : 0);
    const height = laneTop(lanes) + below + (lanes + hung.levels > 0 ? SPACE_BELOW : 0) + around;
    const labelled = pieces.filter(({ label }) => label);
    return {
      row,
      pieces: labelled,
      strips: stripsOf(pieces),
      arcs: hung.arcs,
      arcsTop: laneTop(lanes),
      laneTop,
      more,
      height,
    };
  });
}

const keptFor = once((_: Scene) => new Map<number, Layout>());

/** It is kept for a while, as a row's height is asked for before the row is drawn. */
export function layoutOf(scene: Scene, index: number): Layout {
  const kept = keptFor(scene);
  const layout = kept.get(index) ?? layOut(scene, index);
  if (kept.size === MOST_KEPT) kept.clear();
  kept.set(index, layout);
  return layout;
}
