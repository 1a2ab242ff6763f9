import { Box, Button, Checkbox, FormControlLabel, Stack, Typography } from '@mui/material';
import { ChartBarDecreasing } from 'lucide-react';
import { type Ref, useEffect, useId } from 'react';
import type { OpenedIndex, QueryProblem } from '../../host/contract/search.ts';
import { useCommand } from '../shared/commands.ts';
import { call, useAnswer } from '../shared/host.ts';
import { notifyError } from '../shared/notices.ts';
import { PaneToggle } from '../shared/PaneToggle.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Split } from '../shared/Split.tsx';
import { useSaved } from '../shared/session.ts';
import { Counts } from './Counts.tsx';
import { ExportMenu } from './ExportMenu.tsx';
import { QueryBox, type QueryBoxHandle } from './QueryBox.tsx';
import { Results } from './Results.tsx';
import { Starters } from './Starters.tsx';
import { SyntaxGuide, SyntaxHelp } from './SyntaxHelp.tsx';
import { ASKER, addToHistory, useCountKey, viewHit } from './state.ts';

/** A query is nearly always malformed while it is being typed, so faults are shown only after a pause. */
const CHECK_DELAY_MS = 400;

const HEAD = {
  ...{ px: 2.5, pt: 2, borderBottom: 1, borderColor: 'divider' },
  // The list of completions would cover half of the note.
  '&:has([role=listbox]) [aria-live]': { opacity: 0 },
};

interface Props {
  info: OpenedIndex['info'];
  /** What is in the box, and what was last run. */
  draft: string;
  query: string;
  onDraft(draft: string): void;
  onRun(query: string): void;
  box: Ref<QueryBoxHandle>;
}

const located = ({ begin, message }: QueryProblem) => `Column ${begin + 1}: ${message}`;

export function Searcher({ info: { directory: index, committed }, draft, query, onDraft, onRun, box }: Props) {
  const noteId = useId();
  const [any, setAny] = useSaved('search.any', false);
  const [showsCounts, setShowsCounts] = useSaved('search.showsCounts', true);
  const [countKey] = useCountKey();
  const isEdited = draft !== query;
  const request = { index, committed, query };
  const ran = useAnswer('search.check', query ? request : null);
  const typed = useAnswer(
    'search.check',
    isEdited && draft.trim() ? { ...request, query: draft } : null,
    CHECK_DELAY_MS,
  );
  const problems = [ran, typed].find(({ value }) => value?.query === draft)?.value?.problems ?? [];
  // The results follow the last query that was found sound, so that a malformed one is reported in one place.
  const sound = ran.value?.problems.length === 0 ? ran.value.query : '';
  const asking = { index, committed, query: sound, any, asker: ASKER };

  useEffect(() => {
    if (sound) addToHistory(sound);
  }, [sound]);
  const hasResults = sound !== '';
  useEffect(() => {
    if (hasResults) return () => void call('search.stop', { asker: ASKER }).catch(notifyError);
  }, [hasResults]);
  useCommand({ id: 'run', title: 'Search', keys: 'Mod+Enter' }, () => onRun(draft));

  const counts = (
    <Counts
      asking={asking}
      onRun={onRun}
      onOpenDocument={(document) => viewHit(asking, { document, wanted: 'analysis' }).catch(notifyError)}
    />
  );
  const actions = (
    <>
      <ExportMenu query={asking} by={countKey} />
      <PaneToggle icon={ChartBarDecreasing} label="Counts" shown={showsCounts} onChange={setShowsCounts} />
    </>
  );
  return (
    <>
      <Box role="search" sx={HEAD}>
        <Stack direction="row" sx={{ gap: 1, alignItems: 'flex-start' }}>
          <QueryBox
            ref={box}
            index={index}
            value={draft}
            problems={problems}
            describedBy={noteId}
            onChange={onDraft}
            onSubmit={onRun}
          >
            <SyntaxHelp />
          </QueryBox>
          <Button variant="contained" sx={{ height: 40, px: 2.5, borderRadius: '8px' }} onClick={() => onRun(draft)}>
            Search
          </Button>
        </Stack>
        <Stack direction="row" sx={{ alignItems: 'center', gap: 2, height: 36 }}>
          <Typography id={noteId} aria-live="polite" variant="body2" color="error" noWrap sx={{ flex: 1, pl: 0.25 }}>
            {isEdited && problems.length > 0 && `${located(problems[0])} ${problems[0].hint ?? ''}`}
          </Typography>
          <FormControlLabel
            control={<Checkbox size="small" checked={any} onChange={(_, next) => setAny(next)} />}
            label="Match any item"
            title="Only the items marked + are required. The others rank the hits."
            slotProps={{ typography: { variant: 'body2', color: 'textSecondary' } }}
            sx={{ mr: 0, gap: 0 }}
          />
        </Stack>
      </Box>
      {!query && <Starters asking={asking} onRun={onRun} />}
      <Box tabIndex={ran.value && !sound ? 0 : undefined} sx={{ overflow: 'auto' }}>
        {ran.problem && <ProblemView problem={ran.problem} sx={{ m: 2.5 }} />}
        {ran.value?.problems.map((problem) => (
          <ProblemView
            key={located(problem)}
            problem={{ ...problem, message: located(problem), place: undefined }}
            sx={{ mx: 2.5, mt: 2 }}
          />
        ))}
        {ran.value && !sound && (
          <Box sx={{ p: 2.5 }}>
            <SyntaxGuide />
          </Box>
        )}
      </Box>
      {sound && (
        <Split
          id="search.countsWidth"
          side="right"
          label="Resize the counts"
          initial={270}
          least={200}
          pane={showsCounts && counts}
        >
          <Results asking={asking} onRun={onRun} onAny={() => setAny(true)} actions={actions} />
        </Split>
      )}
    </>
  );
}
