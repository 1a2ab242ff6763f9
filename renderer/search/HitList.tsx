import { Box, Button, ButtonBase, Stack, Typography } from '@mui/material';
import { FileText, Highlighter } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import type { DocumentRequest, Passage, RankedHits } from '../../host/contract/search.ts';
import { formatCount, plural } from '../shared/format.ts';
import { hasSeveralTags, Mark, type Marking } from './Mark.tsx';

export type OnView = (hit: Pick<DocumentRequest, 'document' | 'wanted' | 'at'>) => void;

const PASSAGE = {
  ...{ display: 'block', width: '100%', px: 1, py: 0.375, borderRadius: 1, font: 'inherit', textAlign: 'start' },
  ...{ lineHeight: 1.65, overflowWrap: 'anywhere', color: 'text.secondary', userSelect: 'text' },
  '&:hover': { bgcolor: 'action.hover' },
};

/** Lets the arrow keys move the focus among the buttons marked `data-step`. */
export function stepFocus({ key, currentTarget, nativeEvent }: KeyboardEvent): void {
  const steps = [...currentTarget.querySelectorAll<HTMLElement>('[data-step]')];
  const direction = { ArrowDown: 1, ArrowUp: -1 }[key];
  const at = steps.findIndex((step) => step.matches(':focus'));
  if (!direction || at < 0) return;
  nativeEvent.preventDefault();
  steps[at + direction]?.focus();
}

function PassageView({ passage: { parts, at }, onClick, ...marking }: Marking & { passage: Passage; onClick(): void }) {
  return (
    <ButtonBase data-step dir="auto" sx={PASSAGE} onClick={() => getSelection()?.toString() || onClick()}>
      {at.view && <b>{at.view}: </b>}
      {parts.map((part, position) => (part.isMatch ? <Mark key={position} {...part} {...marking} /> : part.text))}
    </ButtonBase>
  );
}

function HitView({ hit, onView, ...marking }: Marking & { hit: RankedHits['hits'][number]; onView: OnView }) {
  const { rank, document, score, matchCount, passages } = hit;
  const quiet = { color: 'text.secondary', px: 0.75 };
  return (
    <Box component="li" sx={{ display: 'flex', py: 1.25, '& + &': { borderTop: 1, borderColor: 'divider' } }}>
      <Typography variant="caption" color="textSecondary" sx={{ minWidth: 16, lineHeight: '28px', textAlign: 'right' }}>
        {formatCount(rank)}
      </Typography>
      <Box sx={{ flex: 1, minWidth: 0, ml: 0.5 }}>
        <Stack direction="row" sx={{ alignItems: 'center', flexWrap: 'wrap', pl: 1 }}>
          <Typography variant="h3" component="h2" noWrap title={document}>
            {document}
          </Typography>
          <Typography
            variant="caption"
            color="textSecondary"
            title={`Score ${score.toFixed(3)}`}
            sx={{ flex: '1 0 auto', mx: 1.25 }}
          >
            {plural(matchCount, 'match', 'matches')}
          </Typography>
          <Button
            startIcon={<Highlighter size={14} />}
            sx={{ px: 1 }}
            onClick={() => onView({ document, wanted: 'analysis', at: passages[0]?.at })}
          >
            View Analysis
          </Button>
          <Button
            startIcon={<FileText size={14} />}
            sx={quiet}
            onClick={() => onView({ document, wanted: 'original', at: passages[0]?.at })}
          >
            View Original Document
          </Button>
        </Stack>
        {passages.map((passage) => (
          <PassageView
            key={`${passage.at.view} ${passage.at.begin}`}
            passage={passage}
            {...marking}
            onClick={() => onView({ document, wanted: 'analysis', at: passage.at })}
          />
        ))}
      </Box>
    </Box>
  );
}

export function HitList({ hits, words, onView }: Pick<RankedHits, 'hits' | 'words'> & { onView: OnView }) {
  const labelled = hasSeveralTags(hits.flatMap(({ passages }) => passages.flatMap(({ parts }) => parts)));
  return (
    <Box
      component="ol"
      aria-label="Hits"
      onKeyDown={stepFocus}
      sx={{ maxWidth: 1400, m: 0, pl: 2, pr: 1.5, py: 0, listStyle: 'none' }}
    >
      {hits.map((hit) => (
        <HitView key={hit.document} hit={hit} words={words} labelled={labelled} onView={onView} />
      ))}
    </Box>
  );
}
