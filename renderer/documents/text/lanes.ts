import { type Layer, SIGNS, STATUSES, type Status } from '../../../host/contract/documents.ts';
import type { Locate, Segment } from './measure.ts';
import { overlapping } from './spans.ts';
import type { Row, Rows } from './wrap.ts';

const MOST_LANES = 16;
const MOST_OF_A_TYPE = 150;
/** With more of a type in a row than this, only the first says which type it is. */
const SPARSE = 8;
const LABEL_PADDING = 8;
const GAP = 2;
/** How far a label may reach into the margin. */
export const OVERHANG = 16;

export interface DrawnLayer extends Layer {
  /** The class that gives its colours. */
  className: string;
  shortName: string;
  isRelation: boolean;
  isNoisy: boolean;
}

/** All that decides how rows look. */
export interface Scene {
  rows: Rows;
  /** By their depth. */
  layers: DrawnLayer[];
  showsReferences: boolean;
  labelWidthOf(code: number): number;
}

/** The part of an annotation that lies in one row. */
export interface Piece {
  id: number;
  layer: DrawnLayer;
  status?: Status;
  /** The offset at which the whole annotation ends. */
  end: number;
  segments: Segment[];
  /** Empty where the strip's first label stands for it too. */
  label: string;
  labelAt: Segment;
  lane: number;
  isEmpty: boolean;
}

const isShort = (layer: Layer) => layer.meanLength <= 32;

/** Tokens lie nearest the text, and then the shorter spans before the longer. */
export const depthOf = (layer: DrawnLayer) =>
  layer.isNoisy && isShort(layer) && layer.meanLength > 0 ? -1 : layer.meanLength;

/** Mentions are tinted in the text itself. Longer spans would tint all of it. */
export const isMention = (layer: DrawnLayer) => !layer.isNoisy && isShort(layer);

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
  return { id: layer.ids[position], layer, status, end, segments, label, labelAt, lane: 0, isEmpty: begin === end };
}

export const spanOf = ({ segments }: Piece): Segment => [segments[0][0], segments[segments.length - 1][1]];

export const extentOf = (piece: Piece): Segment => [
  piece.labelAt[0],
  Math.max(piece.labelAt[1] + (piece.label ? GAP : 0), spanOf(piece)[1]),
];

export const collide = (a: Segment, b: Segment) => a[0] < b[1] - 0.5 && b[0] < a[1] - 0.5;

/** A row of tokens is calmer with one label at its start than with the same under every word. */
function sharesLabel({ layer, status = 'same', isEmpty }: Piece, count: number): boolean {
  return (layer.isNoisy || count > SPARSE) && isShort(layer) && !layer.labels && !isEmpty && status === 'same';
}

/** One type's pieces in as few strips as they fit. */
function strips(pieces: Piece[]): Piece[][] {
  const sharing = new Set(pieces.filter((piece) => sharesLabel(piece, pieces.length)));
  const from = (piece: Piece) => (sharing.has(piece) ? spanOf(piece) : extentOf(piece))[0];
  const to = (piece: Piece) => (sharing.has(piece) ? spanOf(piece) : extentOf(piece))[1];
  const result: Piece[][] = [];
  for (const piece of pieces.sort((a, b) => from(a) - from(b) || to(a) - to(b))) {
    const fits = (strip: Piece[]) => {
      const taken = Math.max(to(strip[strip.length - 1]), sharing.has(piece) ? 0 : strip[0].labelAt[1]);
      return taken <= from(piece) + 0.5;
    };
    const strip = result.find(fits);
    if (!strip) result.push([piece]);
    else strip.push(sharing.has(piece) ? { ...piece, label: '', labelAt: spanOf(piece) } : piece);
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
    for (const strip of strips(drawn)) {
      const own = strip.map(extentOf);
      // Where labels are left out, no other type may stand between the bars.
      const extents: Segment[] = strip.some(({ label }) => !label)
        ? [[own[0][0], Math.max(...own.map(([, end]) => end))]]
        : own;
      const lane = lanes.findLastIndex((taken) => taken.some((a) => extents.some((b) => collide(a, b)))) + 1;
      if (lane >= MOST_LANES) continue;
      lanes[lane] = [...(lanes[lane] ?? []), ...extents];
      for (const piece of strip) pieces.push(Object.assign(piece, { lane }));
    }
  }
  return { pieces, lanes: lanes.length, left: wanted - pieces.length };
}
