import { memo, type ReactNode, useMemo } from 'react';
import type { Reference, Status } from '../../../host/contract/documents.ts';
import { formatCount } from '../../shared/format.ts';
import type { Span } from '../../shared/navigation.ts';
import { type Arc, type ArcEnd, hang } from './arcs.ts';
import { isMention, type Piece, type Scene, stack } from './lanes.ts';
import { measureRow, type Segment } from './measure.ts';
import { overlapping, type Spans } from './spans.ts';
import { LANE_HEIGHT, LEVEL_HEIGHT, TEXT_HEIGHT } from './styles.ts';
import { type Row, visible } from './wrap.ts';

const CORNER = 5;
const SPACE_BELOW = 6;
const ROOM_FOR_TIES = 7;

const across = ([from, to]: Segment) => ({ insetInlineStart: from, width: to - from });
type LaneTop = (lane: number) => number;

const difference = (status?: Status) => (status === 'same' ? undefined : status);

function tints({ id, layer, status, segments, isEmpty }: Piece): ReactNode[] {
  if (!isEmpty && (status ? status === 'same' : !isMention(layer))) return [];
  const className = `tint ${layer.className}${isEmpty ? ' caret' : ''}`;
  return segments.map((segment) => (
    <div key={`${id} ${segment}`} className={className} data-status={difference(status)} style={across(segment)} />
  ));
}

function barsAndLabel(piece: Piece, top: number, selected?: number): ReactNode[] {
  const { id, layer, status, segments, label, labelAt } = piece;
  const common = { 'data-id': id, 'data-status': difference(status), title: layer.type };
  const bars = segments.map(([from, to]) => (
    <div
      key={`${id} ${from}`}
      className={`bar ${layer.className}`}
      style={{ ...across([from, Math.max(to - 1, from + 2)]), top }}
      {...common}
    />
  ));
  if (!label) return bars;
  return [
    ...bars,
    <div
      key={id}
      className={`label ${layer.className}`}
      data-label={label}
      data-selected={id === selected || undefined}
      style={{ ...across(labelAt), top: top + 2 }}
      {...common}
    />,
  ];
}

/** Down from the source, across at `y`, and up to the target, where the arrow points. */
function arcPath({ from, to, isTie }: Arc, y: number, laneTop: LaneTop): string {
  const foot = ({ lane = -1, hasLabel }: ArcEnd) => (lane < 0 ? TEXT_HEIGHT - 2 : laneTop(lane) + (hasLabel ? 17 : 3));
  const rise = `V${foot(to)}m-3 4l3 -4l3 4`;
  if (isTie) return `M${to.x} ${laneTop(from.lane ?? 0)}${rise}`;
  const corner = Math.sign(to.x - from.x) * Math.min(CORNER, Math.abs(to.x - from.x) / 2);
  const leave = `M${from.x} ${foot(from)}V${y - CORNER}q0 ${CORNER} ${corner} ${CORNER}`;
  const arrive = `H${to.x - corner}q${corner} 0 ${corner} ${-CORNER}${rise}`;
  return (from.lane === undefined ? `M${from.x} ${y}` : leave) + (to.lane === undefined ? `H${to.x}` : arrive);
}

function Arcs({
  layout: { arcs, arcsTop, laneTop },
  width,
  selected = 0,
}: {
  layout: Layout;
  width: number;
  selected?: number;
}) {
  const drawn = arcs.map((arc, key) => {
    const y = arc.isTie ? laneTop(arc.from.lane ?? 0) + 9 : arcsTop + 12 + arc.level * LEVEL_HEIGHT;
    return { arc, key, y };
  });
  return (
    <>
      <svg className="arcs" width={width} height={1} aria-hidden>
        {drawn.map(({ arc, key, y }) => (
          <path
            key={key}
            className={arc.layer.className}
            d={arcPath(arc, y + 0.5, laneTop)}
            data-status={difference(arc.status)}
            data-selected={arc.ids.includes(selected) || undefined}
          />
        ))}
      </svg>
      {drawn.map(({ arc, key, y }) => (
        <div
          key={key}
          className={`label on-arc ${arc.layer.className}`}
          title={arc.layer.type}
          data-id={arc.ids[0]}
          data-label={arc.label}
          data-status={difference(arc.status)}
          data-selected={(arc.layer.isRelation && arc.ids[0] === selected) || undefined}
          style={{ ...across(arc.labelAt), top: y - 7 }}
        />
      ))}
    </>
  );
}

/** Matches may overlap, so the text is cut at every boundary. */
function markedText(text: string, row: Row, matches: Spans, current?: Span): ReactNode[] {
  const found = overlapping(matches, row.begin, row.end).map((i) => [matches.begins[i], matches.ends[i]]);
  const isCurrent = (at: number) => current !== undefined && current.begin <= at && at < current.end;
  const kindAt = (at: number) => (isCurrent(at) ? 'current' : found.some(([begin, end]) => begin <= at && at < end));
  const inner = [...new Set(found.flat())].filter(
    (at) => at > row.begin && at < row.end && kindAt(at) !== kindAt(at - 1),
  );
  const cuts = [row.begin, ...inner.sort((a, b) => a - b)];
  return cuts.map((cut, i) => {
    const part = visible(text.slice(cut, cuts[i + 1] ?? row.end));
    if (!part || !kindAt(cut)) return part;
    return (
      <mark key={cut} aria-current={isCurrent(cut) || undefined}>
        {part}
      </mark>
    );
  });
}

function layOut(scene: Scene, index: number) {
  const { rows } = scene;
  const row = rows.at(index);
  return measureRow(rows.text, row, rows.width, (locate) => {
    const { pieces, lanes, left } = stack(scene, row, locate);
    const hung = hang(scene, row, locate, pieces);
    const more = left + hung.left;
    const below = (hung.levels > 0 ? hung.levels * LEVEL_HEIGHT + 5 : 0) + (more > 0 ? LANE_HEIGHT : 0);
    const firstTied = Math.min(...hung.arcs.map(({ isTie, from }) => (isTie && from.lane) || Infinity));
    const laneTop: LaneTop = (lane) => TEXT_HEIGHT + lane * LANE_HEIGHT + (lane >= firstTied ? ROOM_FOR_TIES : 0);
    const height = laneTop(lanes) + below + (lanes + hung.levels > 0 ? SPACE_BELOW : 0);
    return { row, pieces, arcs: hung.arcs, arcsTop: laneTop(lanes), laneTop, more, height };
  });
}

type Layout = ReturnType<typeof layOut>;

interface Props {
  scene: Scene;
  index: number;
  matches: Spans;
  currentMatch?: Span;
  selection?: Reference;
}

export const TextRow = memo(function TextRow({ scene, index, matches, currentMatch, selection }: Props) {
  const layout = useMemo(() => layOut(scene, index), [scene, index]);
  const { row, pieces, arcs, laneTop, more, height } = layout;
  const { text, width, count } = scene.rows;
  const { begin = -1, end = -1 } = selection?.span ?? {};
  const isSelected = begin < row.next && (begin >= row.begin || (end > row.begin && row.end > row.begin));
  const outline = isSelected ? measureRow(text, row, width, (locate) => locate(begin, end)) : [];
  return (
    <div
      className="row"
      dir={row.isRightToLeft ? 'rtl' : 'ltr'}
      data-label={row.line}
      data-first={index === 0 || undefined}
      data-last={index === count - 1 || undefined}
      style={{ width, height }}
    >
      {pieces.toReversed().flatMap(tints)}
      <div className="words" data-begin={row.begin}>
        {markedText(text, row, matches, currentMatch)}
      </div>
      {arcs.length > 0 && <Arcs layout={layout} width={width} selected={selection?.id} />}
      {pieces.flatMap((piece) => barsAndLabel(piece, laneTop(piece.lane), selection?.id))}
      {outline.map((segment) => (
        <div key={segment[0]} className="outline" style={across(segment)} />
      ))}
      {more > 0 && <div className="more" data-label={`${formatCount(more)} more here. The table lists them all.`} />}
    </div>
  );
});
