import { Box, Stack, Typography } from '@mui/material';
import { ArrowLeft, ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { useStore } from 'zustand';
import { type Details, SIGNS } from '../../../host/contract/documents.ts';
import { formatCount, shortTypeName } from '../../shared/format.ts';
import { IconAction } from '../../shared/IconAction.tsx';
import { Pane } from '../../shared/layout.tsx';
import { TypeChip } from '../../shared/TypeChip.tsx';
import { useTypeColors } from '../../shared/type-colors.ts';
import { ellipsis, MONO } from '../../theme/text.ts';
import { DIFFERENCES } from '../statuses.ts';
import type { ViewerModel } from './model.ts';
import { ReferenceLink, ValueView } from './Values.tsx';

const GRID = {
  display: 'grid',
  gridTemplateColumns: 'fit-content(42%) minmax(0, 1fr)',
  columnGap: 1.5,
  rowGap: 0.25,
  m: 0,
  fontSize: 12.5,
  lineHeight: '22px',
  '& dt': { color: 'text.secondary', ...ellipsis },
  '& dd': { m: 0 },
};

const FIVE_LINES = { display: '-webkit-box', WebkitBoxOrient: 'vertical', WebkitLineClamp: 5, overflow: 'hidden' };

const HINTS = [
  ['← →', 'previous, next annotation'],
  ['N', 'next of the same type'],
  ['Enter', 'go to its features'],
];

function Entry({ name, title, children }: { name: string; title?: string; children: ReactNode }) {
  return (
    <>
      <dt title={title}>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function Heading({ details: { type, supertypes, among, status = 'same', span, excerpt } }: { details: Details }) {
  const { line } = useTypeColors()(type);
  const difference = status !== 'same' && DIFFERENCES[status];
  return (
    <Stack sx={{ gap: 1 }}>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between', gap: 1 }}>
        <TypeChip type={type} />
        <Typography variant="caption" color="textSecondary" sx={{ flexShrink: 0, fontVariantNumeric: 'tabular-nums' }}>
          {among ? `${formatCount(among.position + 1)} of ${formatCount(among.count)}` : 'not indexed'}
        </Typography>
      </Stack>
      <Typography
        title={[type, ...supertypes].join('\nextends ')}
        color="textSecondary"
        sx={{ fontFamily: MONO, fontSize: 11, overflowWrap: 'anywhere' }}
      >
        {type.replaceAll('.', '.\u200b')}
      </Typography>
      {difference && (
        <Typography variant="body2" color={difference.color} sx={{ fontWeight: 550 }}>
          {`${SIGNS[status]}${difference.name}: ${difference.meaning}`}
        </Typography>
      )}
      {span && excerpt && (
        <Typography
          component="blockquote"
          dir="auto"
          style={{ borderColor: line }}
          sx={{ pl: 1.25, borderLeft: 2, whiteSpace: 'pre-line', overflowWrap: 'anywhere', ...FIVE_LINES }}
        >
          {excerpt.replace(/\r\n?/g, '\n')}
        </Typography>
      )}
    </Stack>
  );
}

function Selected({ details, follow }: { details: Details; follow(id: number): void }) {
  const { span, features, referrers, description } = details;
  return (
    <Stack sx={{ gap: 1.5 }}>
      <Heading details={details} />
      <Box component="dl" sx={GRID}>
        {span &&
          (['begin', 'end'] as const).map((name) => (
            <Entry key={name} name={name}>
              <ValueView value={{ primitive: String(span[name]), isString: false }} follow={follow} />
            </Entry>
          ))}
        {features.map(({ name, range, description, value, gold }) => (
          <Entry
            key={name}
            name={name}
            title={[`${name}: ${shortTypeName(range)}`, description].filter(Boolean).join('\n')}
          >
            <ValueView value={value} follow={follow} />
            {gold !== undefined && <Box sx={{ color: 'info.main', overflowWrap: 'anywhere' }}>gold: {gold}</Box>}
          </Entry>
        ))}
      </Box>
      {referrers.count > 0 && (
        <div>
          <Typography variant="overline" component="h3" color="textSecondary">
            Referred to by{referrers.count > referrers.first.length && ` ${formatCount(referrers.count)}, among them`}
          </Typography>
          <Box component="dl" sx={GRID}>
            {referrers.first.map(({ feature, from }, position) => (
              <Entry key={position} name={feature}>
                <ReferenceLink reference={from} follow={follow} />
              </Entry>
            ))}
          </Box>
        </div>
      )}
      {description && (
        <Typography variant="caption" color="textSecondary" sx={{ pt: 1, borderTop: 1, borderColor: 'divider' }}>
          {description}
        </Typography>
      )}
    </Stack>
  );
}

function NothingSelected() {
  return (
    <>
      <Typography color="textSecondary" sx={{ mb: 1.5 }}>
        Click an annotation to see its features, or use these keys in the text.
      </Typography>
      <Box component="dl" sx={{ ...GRID, color: 'text.secondary', '& dt': { fontWeight: 600 } }}>
        {HINTS.map(([keys, effect]) => (
          <Entry key={keys} name={keys}>
            {effect}
          </Entry>
        ))}
      </Box>
    </>
  );
}

interface Props {
  model: ViewerModel;
  body: RefObject<HTMLDivElement | null>;
  onEscape(): void;
}

export function Inspector({ model, body, onEscape }: Props) {
  const { selection, trail } = useStore(model.store);
  const isAlone = (selection?.among?.count ?? 0) < 2;
  function follow(id: number) {
    // The link is about to go, and would take the focus with it.
    body.current?.focus();
    model.follow(id);
  }
  const actions = (
    <>
      <IconAction
        icon={ArrowLeft}
        label="Back"
        keys="Alt+ArrowLeft"
        disabled={trail.length === 0}
        onClick={() => model.back()}
      />
      <IconAction
        icon={ChevronUp}
        label="Previous of this type"
        keys="Shift+N"
        disabled={isAlone}
        onClick={() => model.stepInType(-1)}
      />
      <IconAction
        icon={ChevronDown}
        label="Next of this type"
        keys="N"
        disabled={isAlone}
        onClick={() => model.stepInType(1)}
      />
    </>
  );
  return (
    <Pane title="Inspector" actions={actions} sx={{ display: 'flex' }}>
      <Box
        ref={body}
        role="group"
        aria-label="Features"
        tabIndex={0}
        onKeyDown={(event) => event.key === 'Escape' && onEscape()}
        sx={{ flex: 1, minWidth: 0, px: 2, py: 1.5, overflow: 'auto' }}
      >
        {selection ? <Selected key={selection.id} details={selection} follow={follow} /> : <NothingSelected />}
      </Box>
    </Pane>
  );
}
