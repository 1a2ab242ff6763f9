import { memo, type ReactNode, useMemo } from 'react';
import type { Reference, Status } from '../../../host/contract/documents.ts';
import { formatCount } from '../../shared/format.ts';
import type { Span } from '../../shared/navigation.ts';
import type { Arc, ArcEnd } from './arcs.ts';
import { isMention, type Piece, type Scene } from './lanes.ts';
import { type Layout, layoutOf } from './layout.ts';
import { measureRow, type Segment, TAB_STYLE } from './measure.ts';
import { overlapping, type Spans } from './spans.ts';
import { LEVEL_HEIGHT, TEXT_HEIGHT } from './styles.ts';
import { type Row, visible } from './wrap.ts';

const CORNER = 5;

const across = ([from, to]: Segment) => ({ insetInlineStart: from, width: to - from });

const difference = (status?: Status) => (status === 'same' ? undefined : status);

// Elements are keyed by their position, so that they can be changed into those of another row.

const segmentsOf = (pieces: Piece[]) =>
  pieces.flatMap((piece) => piece.segments.map((segment) => ({ piece, segment })));

const barOver = ([from, to]: Segment): Segment => [from, Math.max(to - 1, from + 2)];

const isTinted = ({ layer, status, isEmpty }: Piece) => isEmpty || (status ? status !== 'same' : isMention(layer));

function tints({ pieces, strips }: Layout): ReactNode[] {
  const tinted = [...pieces, ...strips.flat()].filter(isTinted).sort((a, b) => b.lane - a.lane);
  return segmentsOf(tinted).map(({ piece: { layer, status, isEmpty }, segment }, key) => (
    <div
      key={key}
      className={`tint ${layer.className}${isEmpty ? ' caret' : ''}`}
      data-status={difference(status)}
      style={across(segment)}
    />
  ));
}

function bars({ pieces, laneTop }: Layout): ReactNode[] {
  return segmentsOf(pieces).map(({ piece: { id, layer, status, lane }, segment }, key) => (
    <div
      key={key}
      className={`bar ${layer.className}`}
      title={layer.type}
      data-id={id}
      data-status={difference(status)}
      style={{ ...across(barOver(segment)), top: laneTop(lane) }}
    />
  ));
}

/** The bars of a strip are stripes of one element. */
function stripes({ row, strips, laneTop }: Layout): ReactNode[] {
  return strips.map((pieces, key) => {
    const [{ layer, lane }] = pieces;
    const segments = segmentsOf(pieces).map(({ segment }) => barOver(segment).map(Math.round));
    const [start, end] = [segments[0][0], Math.max(...segments.map(([, to]) => to))];
    const stops = segments.map(([from, to]) => `#0000 0 ${from - start}px,currentColor 0 ${to - start}px`);
    const backgroundImage = `linear-gradient(to ${row.isRightToLeft ? 'left' : 'right'},${stops})`;
    return (
      <div
        key={key}
        className={`strip ${layer.className}`}
        title={layer.type}
        data-strip={key}
        style={{ ...across([start, end]), top: laneTop(lane), backgroundImage }}
      />
    );
  });
}

/** If the element is a strip: the annotation in it under the pointer, or else the last before the pointer. */
export function idInStrip(scene: Scene, element: HTMLElement, clientX: number): number | undefined {
  const { dataset, parentElement } = element;
  if (dataset.strip === undefined || !parentElement) return undefined;
  const { row, strips } = layoutOf(scene, Number(parentElement.dataset.row));
  const { left, right } = parentElement.getBoundingClientRect();
  const x = row.isRightToLeft ? right - clientX : clientX - left;
  return strips[Number(dataset.strip)].findLast(({ segments }) => segments[0][0] <= x + 1)?.id;
}

function labels({ pieces, laneTop }: Layout, selected?: number): ReactNode[] {
  return pieces.map(({ id, layer, status, lane, label, labelAt }, key) => (
    <div
      key={key}
      className={`label ${layer.className}`}
      title={layer.type}
      data-id={id}
      data-status={difference(status)}
      data-label={label}
      data-selected={id === selected || undefined}
      style={{ ...across(labelAt), top: laneTop(lane) + 2 }}
    />
  ));
}

/** Down from the source, across at `y`, and up to the target, where the arrow points. */
function arcPath({ from, to, isTie }: Arc, y: number, laneTop: Layout['laneTop']): string {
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

function withTabs(text: string, start: number): ReactNode {
  if (!text.includes('\t')) return text;
  return Array.from(text.matchAll(/\t|[^\t]+/g), ({ 0: part, index }) =>
    part === '\t' ? (
      <span key={start + index} style={TAB_STYLE}>
        {part}
      </span>
    ) : (
      part
    ),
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
    const part = withTabs(visible(text.slice(cut, cuts[i + 1] ?? row.end)), cut);
    if (!part || !kindAt(cut)) return part;
    return (
      <mark key={cut} aria-current={isCurrent(cut) || undefined}>
        {part}
      </mark>
    );
  });
}

interface Props {
  scene: Scene;
  index: number;
  matches: Spans;
  currentMatch?: Span;
  selection?: Reference;
}

export const TextRow = memo(function TextRow({ scene, index, matches, currentMatch, selection }: Props) {
  const layout = useMemo(() => layoutOf(scene, index), [scene, index]);
  const { row, arcs, more, height } = layout;
  const { text, width, count } = scene.rows;
  const { begin = -1, end = -1 } = selection?.span ?? {};
  const isSelected = begin < row.next && (begin >= row.begin || (end > row.begin && row.end > row.begin));
  const outline = isSelected ? measureRow(text, row, width, (locate) => locate(begin, end)) : [];
  return (
    <div
      className="row"
      dir={row.isRightToLeft ? 'rtl' : 'ltr'}
      data-row={index}
      data-label={row.line}
      data-first={index === 0 || undefined}
      data-last={index === count - 1 || undefined}
      style={{ width, height }}
    >
      {tints(layout)}
      <div className="words" data-begin={row.begin}>
        {markedText(text, row, matches, currentMatch)}
      </div>
      {arcs.length > 0 && <Arcs layout={layout} width={width} selected={selection?.id} />}
      {stripes(layout)}
      {bars(layout)}
      {labels(layout, selection?.id)}
      {outline.map((segment) => (
        <div key={segment[0]} className="outline" style={across(segment)} />
      ))}
      {more > 0 && <div className="more" data-label={`${formatCount(more)} more here. The table lists them all.`} />}
    </div>
  );
});
