import { Box, Button } from '@mui/material';
import { FlaskConical, Workflow } from 'lucide-react';
import { lazy, Suspense, useEffect, useState } from 'react';
import type { Checked } from '../../host/contract/descriptors.ts';
import type { Problem } from '../../host/contract/index.ts';
import { CommandButton } from '../shared/CommandButton.tsx';
import { useSettingsRound } from '../shared/data-path.ts';
import { useAnswer } from '../shared/host.ts';
import { navigate, useScreenActive } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { usePolling } from '../shared/polling.ts';
import { Split } from '../shared/Split.tsx';
import { Problems } from './Problems.tsx';
import { StatusBar } from './StatusBar.tsx';
import { lookAtDisk, reload, saveTab } from './saving.ts';
import { TabBar } from './TabBar.tsx';
import { TypeTree } from './TypeTree.tsx';
import { draftOf, isUnsaved, type Tab, tabOf } from './tabs.ts';

const Editor = lazy(() => import('./Editor.tsx'));

const TYPING_PAUSE_MS = 200;
/** Characters. A long text needs a longer pause, or its checks would pile up. */
const CHECKED_PER_MS = 2000;

const OUTSIDE = {
  changed: {
    message: 'another program has changed this file.',
    hint: 'Saving will ask before it overwrites that change.',
  },
  deleted: { message: 'this file is no longer on the disk.', hint: 'Saving will write it again.' },
};

function OutsideChange({ tab: { file, outside } }: { tab: Tab }) {
  if (!outside) return null;
  const problem: Problem = { severity: 'warning', code: `${outside}-outside`, ...OUTSIDE[outside] };
  const load = (
    <Button variant="outlined" sx={{ alignSelf: 'center' }} onClick={() => reload(file).catch(notifyError)}>
      Load that version
    </Button>
  );
  return <ProblemView problem={problem} action={outside === 'changed' && load} sx={{ m: 1 }} />;
}

/** The other screens read the file, so it is saved first. */
function UseButton({ file, screen }: { file: string; screen: NonNullable<Checked['usedBy']> }) {
  async function go() {
    const tab = tabOf(file);
    const saved = tab && isUnsaved(tab) ? await saveTab(file) : file;
    if (!saved) return;
    if (screen === 'try') navigate('try', { engine: saved });
    else navigate('pipeline', { file: saved });
  }
  const [title, icon] = screen === 'try' ? ['Try this engine', FlaskConical] : ['Open as a pipeline', Workflow];
  return <CommandButton id="use-descriptor" title={title} icon={icon} variant="outlined" action={go} />;
}

/** Counts the returns to the window. Imported files may have been changed in the meantime. */
function useReturns(): number {
  const [returns, setReturns] = useState(0);
  useEffect(() => {
    const count = () => setReturns((earlier) => earlier + 1);
    addEventListener('focus', count);
    return () => removeEventListener('focus', count);
  }, []);
  return returns;
}

export function Workspace({ tab, showsTypes }: { tab: Tab; showsTypes: boolean }) {
  // All that is beyond the draft is there only to have it checked again.
  const request = {
    ...draftOf(tab),
    stamp: tab.disk.stamp,
    active: useScreenActive(),
    returns: useReturns(),
    settings: useSettingsRound(),
  };
  const delay = tab.text === tab.disk.text ? 0 : TYPING_PAUSE_MS + tab.text.length / CHECKED_PER_MS;
  const checked = useAnswer('descriptors.check', request, delay);
  const types = useAnswer('descriptors.types', showsTypes ? request : null, delay);
  const own = checked.value?.file === tab.file ? checked.value : undefined;
  // A file that cannot be read just now is reported by the next save.
  usePolling(tab.file, () => lookAtDisk(tab.file).catch(() => undefined));

  const problems = <Problems file={tab.file} problems={checked.problem ? [checked.problem] : own?.problems} />;
  const tree = showsTypes && <TypeTree types={types.value} isSaved={!isUnsaved(tab) && !types.loading} />;
  return (
    <>
      <Box sx={{ flex: 1, minHeight: 0 }}>
        <Split id="descriptors.typesWidth" side="right" label="Resize the types" initial={270} least={220} pane={tree}>
          <TabBar>{own?.usedBy && <UseButton file={tab.file} screen={own.usedBy} />}</TabBar>
          <Box sx={{ flex: 1, minHeight: 0 }}>
            <Split
              id="descriptors.problemsHeight"
              side="bottom"
              label="Resize the problems"
              initial={140}
              least={37}
              pane={problems}
            >
              <OutsideChange tab={tab} />
              <Suspense>
                <Editor checked={checked.loading ? undefined : own} />
              </Suspense>
            </Split>
          </Box>
        </Split>
      </Box>
      <StatusBar tab={tab} kind={own?.kind} />
    </>
  );
}
