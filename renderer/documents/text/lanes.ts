import { type Layer, SIGNS, STATUSES, type Status } from '../../../host/contract/documents.ts';
import type { Locate, Segment } from './measure.ts';
import { meanLength, overlapping } from './spans.ts';
import type { Row, Rows } from './wrap.ts';

const MOST_LANES = 16;
const MOST_OF_A_TYPE = 150;
/** Up to this many of a type in a row, each gets room for its whole label. */
const SPARSE = 4;
const LABEL_PADDING = 8;
const GAP = 2;
/** How far a label may reach into the margin. */
export const OVERHANG = 16;

export interface DrawnLayer extends Layer {
  /** The class that gives its colours. */
  className: string;
  shortName: string;
  isRelation: boolean;
}

/** All that decides how rows look. */
export interface Scene {
  rows: Rows;
  /** The shorter spans first, since these go nearest the text. */
  layers: DrawnLayer[];
  showsReferences: boolean;
  labelWidthOf(code: number): number;
}

/** The part of an annotation that lies in one row. */
export interface Piece {
  id: number;
  layer: DrawnLayer;
  status?: Status;
  segments: Segment[];
  label: string;
  labelAt: Segment;
  lane: number;
  isEmpty: boolean;
}

/** Mentions are tinted in the text itself. Longer spans would tint all of it. */
export const isMention = (layer: Layer) => meanLength(layer) <= 32;

export const statusAt = ({ statuses }: Layer, position: number) => statuses && STATUSES[statuses[position]];

export function labelWidth({ labelWidthOf }: Scene, label: string): number {
  let width = LABEL_PADDING;
  for (let i = 0; i < label.length; i++) width += labelWidthOf(label.charCodeAt(i));
  return width;
}

function pieceOf(scene: Scene, row: Row, locate: Locate, layer: DrawnLayer, position: number): Piece {
  const [begin, end] = [layer.begins[position], layer.ends[position]];
  const status = statusAt(layer, position);
  const name = layer.labels ? layer.words[layer.labels[position]] : layer.shortName;
  const label = `${begin < row.begin ? '… ' : ''}${SIGNS[status ?? 'same']}${name}`;
  const segments = locate(begin, end);
  const width = labelWidth(scene, label);
  const from = Math.max(0, Math.min(segments[0][0], scene.rows.width + OVERHANG - width));
  const labelAt: Segment = [from, from + width];
  return { id: layer.ids[position], layer, status, segments, label, labelAt, lane: 0, isEmpty: begin === end };
}

const spanOf = ({ segments }: Piece): Segment => [segments[0][0], segments[segments.length - 1][1]];

const extentOf = (piece: Piece): Segment => [piece.labelAt[0], Math.max(piece.labelAt[1] + GAP, spanOf(piece)[1])];

export const collide = (a: Segment, b: Segment) => a[0] < b[1] - 0.5 && b[0] < a[1] - 0.5;

function shortenLabel(scene: Scene, piece: Piece, room: number): void {
  const letters = [...piece.label];
  while (letters.length > 1 && labelWidth(scene, letters.join('')) - LABEL_PADDING / 2 > room) letters.pop();
  piece.label = letters.join('');
  piece.labelAt = [piece.labelAt[0], piece.labelAt[0] + Math.min(room, labelWidth(scene, piece.label))];
}

/** One type's pieces in as few strips as they fit. Where they are dense, as tokens are, the type's name is cut short. */
function strips(scene: Scene, pieces: Piece[]): Piece[][] {
  const mayShorten = ({ layer, status, isEmpty }: Piece) =>
    pieces.length > SPARSE && !layer.labels && !isEmpty && (status ?? 'same') === 'same';
  const result: Piece[][] = [];
  for (const piece of pieces.filter(mayShorten)) {
    piece.labelAt = [spanOf(piece)[0], spanOf(piece)[0] + piece.labelAt[1] - piece.labelAt[0]];
  }
  for (const piece of pieces.sort((a, b) => a.labelAt[0] - b.labelAt[0] || spanOf(a)[1] - spanOf(b)[1])) {
    const hasRoom = (last: Piece) => (mayShorten(last) ? spanOf(last) : extentOf(last))[1] <= piece.labelAt[0] + 0.5;
    const strip = result.find((each) => hasRoom(each[each.length - 1]));
    if (strip) strip.push(piece);
    else result.push([piece]);
  }
  for (const strip of result) {
    for (const [i, piece] of strip.entries()) {
      const room = (strip[i + 1]?.labelAt[0] ?? scene.rows.width + 2 * OVERHANG) - piece.labelAt[0] - 1;
      if (piece.labelAt[1] - piece.labelAt[0] > room) shortenLabel(scene, piece, Math.max(room, 0));
    }
  }
  return result;
}

/** Stacks a row's annotations in lanes under it. `left` counts those for which there is no room. */
export function stack(scene: Scene, row: Row, locate: Locate): { pieces: Piece[]; lanes: number; left: number } {
  const lanes: Segment[][] = [];
  const pieces: Piece[] = [];
  let wanted = 0;
  for (const layer of scene.layers.filter(({ isRelation }) => !isRelation)) {
    // An annotation that only passes through an empty row has nothing there to underline.
    const found = overlapping(layer, row.begin, row.next).filter(
      (i) => row.end > row.begin || layer.begins[i] >= row.begin,
    );
    wanted += found.length;
    const drawn = found.slice(-MOST_OF_A_TYPE).map((position) => pieceOf(scene, row, locate, layer, position));
    for (const strip of strips(scene, drawn)) {
      const extents = strip.map(extentOf);
      const lane = lanes.findLastIndex((taken) => taken.some((a) => extents.some((b) => collide(a, b)))) + 1;
      if (lane >= MOST_LANES) continue;
      lanes[lane] = [...(lanes[lane] ?? []), ...extents];
      for (const piece of strip) pieces.push(Object.assign(piece, { lane }));
    }
  }
  return { pieces, lanes: lanes.length, left: wanted - pieces.length };
}
