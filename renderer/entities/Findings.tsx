import { Tab, Tabs } from '@mui/material';
import { useState } from 'react';
import type { RunSummary } from '../../host/contract/runs.ts';
import { Failures } from '../run/RunTabs.tsx';
import { useIndex } from '../search/state.ts';
import { formatCount } from '../shared/format.ts';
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

/** A tab for each kind of entity, the user's own included, and one for the files that could not be read. */
export function Findings({ run, index }: { run: RunSummary; index: string }) {
  const { processed, skipped, failed } = run.progress;
  const [wanted, setWanted] = useState(processed + skipped === 0 ? FAILED : 'Person');
  const { value, problem } = useIndex(index);
  const indexed = value?.tags.filter(({ name, metadata }) => !metadata && !STRUCTURE.includes(name)) ?? [];
  const names = indexed.map(({ name }) => name);
  const tags = [...new Set([...TITLES.keys(), ...names])].filter((name) => names.includes(name));
  const tabs = failed > 0 ? [...tags, FAILED] : tags;
  const tab = tabs.includes(wanted) ? wanted : tabs[0];
  const titleOf = (name: string) =>
    name === FAILED ? `Not read (${formatCount(failed)})` : (TITLES.get(name) ?? name);
  if (!value && !problem) return null;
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
      {value && tab && tab !== FAILED && (
        <EntityTable index={index} committed={value.info.committed} tag={tab} title={titleOf(tab)} />
      )}
    </>
  );
}
