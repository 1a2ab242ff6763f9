import { Button, Tab, Tabs } from '@mui/material';
import { Replace } from 'lucide-react';
import { useEffect, useState } from 'react';
import { hasResults, type LogLine, type RunSummary } from '../../host/contract/runs.ts';
import { useDetail } from '../run/details.ts';
import { Failures, Warnings } from '../run/RunTabs.tsx';
import { useIndex } from '../search/state.ts';
import { formatCount, formatMoment } from '../shared/format.ts';
import { EmptyState } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { EntityTable } from './EntityTable.tsx';

const TITLES = new Map(
  Object.entries({
    Person: 'People',
    Organization: 'Organizations',
    Location: 'Places',
    Date: 'Dates',
    Money: 'Money',
    Email: 'E-mail',
    URL: 'Links',
  }),
);
const STRUCTURE = ['Token', 'Sentence', 'Annotation'];
/** No tag's name has a space. */
const FAILED = 'failed files';
const WARNINGS = 'logged warnings';

/** The last line of a run's log says that it has ended. */
const isDuring = (time: number, run: RunSummary, log: LogLine[]) =>
  run.startedAt <= time && time <= (log.at(-1)?.time ?? Infinity);

function ForeignIndex({ run, index, committed }: { run: RunSummary; index: string; committed: number }) {
  const actions = (
    <>
      <Button variant="outlined" onClick={() => navigate('run', { id: run.id })}>
        Show the run
      </Button>
      <Button variant="contained" onClick={() => navigate('search', { index })}>
        Search the index
      </Button>
    </>
  );
  const title = committed < run.startedAt ? 'This run wrote no index' : 'The index of this run has been replaced';
  return (
    <EmptyState icon={Replace} title={title} actions={actions}>
      {`Another run wrote the index that is there now (${formatMoment(committed)}). A saved pipeline writes to the same place, wherever it is run.`}
    </EmptyState>
  );
}

interface Props {
  run: RunSummary;
  index: string;
  /** Is told whether the index is another run's. */
  onForeign(isForeign: boolean): void;
}

/** A tab for each kind of entity, the user's own included, one for the files that could not be read, and one for warnings. */
export function Findings({ run, index, onForeign }: Props) {
  const { failed } = run.progress;
  const [wanted, setWanted] = useState('Person');
  // A run in which every document fails leaves an earlier index as it is.
  const { value, problem } = useIndex(hasResults(run) ? index : '');
  const { value: log, problem: logProblem } = useDetail('runs.log', run);
  const committed = value && Date.parse(value.info.committed);
  const isForeign = committed !== undefined && log !== undefined && !isDuring(committed, run, log);
  useEffect(() => {
    onForeign(isForeign);
    return () => onForeign(false);
  }, [isForeign, onForeign]);
  if ((hasResults(run) && !value && !problem) || (!log && !logProblem)) return null;
  if (isForeign) return <ForeignIndex run={run} index={index} committed={committed} />;

  const warnings = log?.filter(({ level }) => level === 'warning') ?? [];
  const isLogCut = run.logged > (log?.length ?? 0);
  const indexed = value?.tags.filter(({ name, metadata }) => !metadata && !STRUCTURE.includes(name)) ?? [];
  const names = indexed.map(({ name }) => name);
  const tags = [...new Set([...TITLES.keys(), ...names])].filter((name) => names.includes(name));
  const notices = new Map<string, string>();
  if (failed > 0) notices.set(FAILED, `Not read (${formatCount(failed)})`);
  if (warnings.length > 0) notices.set(WARNINGS, `Warnings (${formatCount(warnings.length)}${isLogCut ? '+' : ''})`);
  const tabs = [...tags, ...notices.keys()];
  const tab = tabs.includes(wanted) ? wanted : tabs[0];
  const titleOf = (name: string) => notices.get(name) ?? TITLES.get(name) ?? name;
  return (
    <>
      <Tabs
        value={tab ?? false}
        variant="scrollable"
        onChange={(_, chosen) => setWanted(chosen)}
        aria-label="What was found"
        sx={{ px: 1.5, flexShrink: 0, borderBottom: 1, borderColor: 'divider' }}
      >
        {tabs.map((name) => (
          <Tab key={name} value={name} label={titleOf(name)} />
        ))}
      </Tabs>
      {problem && <ProblemView problem={problem} sx={{ m: 3 }} />}
      {tab === FAILED && <Failures run={run} />}
      {tab === WARNINGS && <Warnings lines={warnings} isLogCut={isLogCut} />}
      {value && tags.includes(tab) && (
        <EntityTable index={index} committed={value.info.committed} tag={tab} title={titleOf(tab)} />
      )}
    </>
  );
}
