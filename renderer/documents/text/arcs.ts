import { LINK, SIGNS, type Status } from '../../../host/contract/documents.ts';
import {
  collide,
  type DrawnLayer,
  extentOf,
  labelWidth,
  OVERHANG,
  type Piece,
  type Scene,
  spanOf,
  statusAt,
} from './lanes.ts';
import type { Locate, Segment } from './measure.ts';
import { linksAt } from './spans.ts';
import type { Row } from './wrap.ts';

const MOST_ARCS = 80;
const MOST_LEVELS = 14;
/** An arc leaves a little off a label's middle, where others arrive. */
const OFF_MIDDLE = 5;
const EDGE = 10;
const FARTHEST_LABEL = 80;

/** `lane` is -1 on the text itself, and unset at the edge, where an arc goes on to another row. */
export interface ArcEnd {
  x: number;
  lane?: number;
  hasLabel?: boolean;
}

export interface Arc {
  layer: DrawnLayer;
  /** The structure that a click selects, and the two that are joined. */
  ids: [owner: number, from: number, to: number];
  status?: Status;
  from: ArcEnd;
  to: ArcEnd;
  label: string;
  labelAt: Segment;
  level: number;
  /** It leads to a part of its source, so it rises straight from the source's bar, and its label stands in that lane. */
  isTie?: boolean;
}

interface Setting {
  scene: Scene;
  row: Row;
  locate: Locate;
  pieces: Map<number, Piece>;
}

function endAt({ scene, row, locate, pieces }: Setting, id: number, begin: number): ArcEnd {
  const piece = pieces.get(id);
  if (piece) return { x: (piece.labelAt[0] + piece.labelAt[1]) / 2, lane: piece.lane, hasLabel: piece.label !== '' };
  if (begin < row.begin) return { x: -EDGE };
  if (begin >= row.next) return { x: scene.rows.width + EDGE };
  const word = /^[\p{L}\p{M}\p{N}]*/u.exec(scene.rows.text.slice(begin, row.end))?.[0] ?? '';
  const [[from, to]] = locate(begin, begin + Math.max(word.length, 1));
  return { x: (from + to) / 2, lane: -1 };
}

/** The label lies midway, or beside the end that is in this row, or after an arc that it would hide. */
function placeLabel(scene: Scene, from: ArcEnd, to: ArcEnd, label: string): Segment {
  const width = labelWidth(scene, label);
  const [near, far] = from.lane === undefined ? [to, from] : [from, to];
  const isCramped = Math.abs(to.x - from.x) < (far.lane === undefined && far.x < 0 ? width + EDGE : 2 * EDGE);
  if (isCramped) return [Math.max(from.x, to.x) + 2, Math.max(from.x, to.x) + 2 + width];
  const middle = far.lane === undefined ? near.x + Math.sign(far.x - near.x) * (width / 2 + EDGE) : (from.x + to.x) / 2;
  const left = Math.max(-EDGE, Math.min(middle - width / 2, scene.rows.width + OVERHANG - width));
  return [left, left + width];
}

/** An arc to what lies right over its source's label is one upright stroke, where it would else be a hairpin. */
const isOver = ({ x, lane }: ArcEnd, source: Piece | undefined) =>
  source !== undefined && lane !== undefined && lane < source.lane && x > source.labelAt[0] && x < source.labelAt[1];

function arcOf(setting: Setting, layer: DrawnLayer, link: Int32Array): Arc {
  const from = endAt(setting, link[LINK.from], link[LINK.fromBegin]);
  const to = endAt(setting, link[LINK.to], link[LINK.toBegin]);
  const direction = Math.sign(to.x - from.x);
  from.x += OFF_MIDDLE * (direction || -1);
  if (direction === 0) to.x += OFF_MIDDLE;
  if (!layer.isRelation && isOver(to, setting.pieces.get(link[LINK.from]))) from.x = to.x;
  const status = layer.isRelation ? statusAt(layer, link[LINK.owner]) : undefined;
  const label = SIGNS[status ?? 'same'] + layer.words[link[LINK.label]];
  const ids: Arc['ids'] = [layer.ids[link[LINK.owner]], link[LINK.from], link[LINK.to]];
  return { layer, ids, status, from, to, label, labelAt: placeLabel(setting.scene, from, to, label), level: 0 };
}

const reachOf = ({ from, to, labelAt }: Arc): Segment => [
  Math.min(from.x, to.x, labelAt[0]),
  Math.max(from.x, to.x, labelAt[1]),
];

/** The arc as a tie, if its target lies over its source's bar and the lane has room for its label nearby. */
function asTie({ scene, pieces }: Setting, arc: Arc, ties: Arc[], wanted: Arc[]): Arc | undefined {
  const [source, target] = [pieces.get(arc.ids[1]), pieces.get(arc.ids[2])];
  if (arc.layer.isRelation || !source || !target || target.lane >= source.lane) return undefined;
  const [[from, to], [start, stop]] = [spanOf(target), spanOf(source)];
  if (from < start - 1 || to > stop + 1) return undefined;
  const inLane = [...pieces.values()].filter(({ lane }) => lane === source.lane);
  const taken = inLane.map((piece) => (piece === source ? piece.labelAt : extentOf(piece)));
  taken.push(...ties.filter((tie) => tie.from.lane === source.lane).map(({ labelAt }) => labelAt));
  const width = labelWidth(scene, arc.label);
  const x = Math.min(arc.to.x, stop - 2);
  const places = [x - width / 2, ...taken.map(([, end]) => end)].filter(
    (left) => left >= x - width / 2 && left < x + FARTHEST_LABEL,
  );
  const isFree = (left: number) =>
    left + width <= scene.rows.width + 2 * OVERHANG && !taken.some((other) => collide([left, left + width], other));
  // A label that has had to move aside would be read as that of any other arrow over it.
  const arrows = wanted.filter(({ ids }) => ids[1] === arc.ids[1] && ids[2] !== arc.ids[2]).map(({ to }) => to.x);
  const misleads = (left: number) => left > x && arrows.some((other) => other > x && other < left + width);
  const left = places.sort((a, b) => a - b).find((place) => isFree(place) && !misleads(place));
  if (left === undefined) return undefined;
  return { ...arc, isTie: true, from: { x, lane: source.lane }, to: { ...arc.to, x }, labelAt: [left, left + width] };
}

/** Hangs a row's references under its lanes, the longer around the shorter. `left` counts those that do not fit. */
export function hang(
  scene: Scene,
  row: Row,
  locate: Locate,
  pieces: Piece[],
): { arcs: Arc[]; levels: number; left: number } {
  const shown = new Set(scene.layers.map(({ type }) => type));
  const links = scene.layers
    .filter(({ isRelation, links }) => links.length > 0 && (isRelation || scene.showsReferences))
    .flatMap((layer) => linksAt(layer, row.begin, row.next).map((link) => ({ layer, link })))
    .filter(({ layer, link }) => layer.isRelation || shown.has(layer.words[link[LINK.toType]]));
  const setting = { scene, row, locate, pieces: new Map(pieces.map((piece) => [piece.id, piece])) };
  // A reference to a part in a later row is drawn there, from the source's own piece.
  const isDrawnLater = (link: Int32Array) =>
    link[LINK.toBegin] >= row.next && link[LINK.toBegin] < (setting.pieces.get(link[LINK.from])?.end ?? 0);
  const here = links.filter(({ link }) => !isDrawnLater(link));
  const wanted = here.slice(0, MOST_ARCS).map(({ layer, link }) => arcOf(setting, layer, link));
  const ties: Arc[] = [];
  const arcs: Arc[] = [];
  for (const arc of wanted.sort((a, b) => Math.abs(a.to.x - a.from.x) - Math.abs(b.to.x - b.from.x))) {
    const tie = asTie(setting, arc, ties, wanted);
    const inTheWay = arcs.filter((other) => collide(reachOf(arc), reachOf(other)));
    arc.level = Math.max(-1, ...inTheWay.map(({ level }) => level)) + 1;
    if (tie) ties.push(tie);
    else if (arc.level < MOST_LEVELS) arcs.push(arc);
  }
  const levels = Math.max(-1, ...arcs.map(({ level }) => level)) + 1;
  return { arcs: [...ties, ...arcs], levels, left: here.length - ties.length - arcs.length };
}
