import { Divider } from '@mui/material';
import { FilePlus2, FolderOpen, ListTree, Save, SaveAll } from 'lucide-react';
import { useState } from 'react';
import { CommandButton } from '../shared/CommandButton.tsx';
import { choosePath } from '../shared/choose.ts';
import { runCommand, useCommand, useUnsavedWarning } from '../shared/commands.ts';
import { displayPath } from '../shared/format.ts';
import { useAnswer } from '../shared/host.ts';
import { Screen } from '../shared/layout.tsx';
import { useTarget } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { PaneToggle } from '../shared/PaneToggle.tsx';
import { useSaved } from '../shared/session.ts';
import { closeTab, saveAll, saveTab, saveTabAs } from './saving.ts';
import { TemplateDialog, Welcome } from './Templates.tsx';
import { isUnsaved, show, stepTab, useTabs } from './tabs.ts';
import { Workspace } from './Workspace.tsx';

async function browse(start?: string): Promise<void> {
  const file = await choosePath({ kind: 'file', title: 'Open a descriptor', start, extensions: ['xml', 'wsdd'] });
  if (file) await show({ file });
}

function useTabCommands(file = ''): void {
  const enabled = file !== '';
  useCommand({ id: 'save-all', title: 'Save all', keys: 'Mod+Alt+S', enabled }, saveAll);
  // A browser keeps Mod+W and Ctrl+Tab for its own tabs.
  useCommand({ id: 'close-tab', title: 'Close the tab', keys: 'Mod+Alt+W', enabled }, () => closeTab(file));
  useCommand({ id: 'next-tab', title: 'Next tab', keys: 'Mod+Alt+PageDown', enabled }, () => stepTab(1));
  useCommand({ id: 'previous-tab', title: 'Previous tab', keys: 'Mod+Alt+PageUp', enabled }, () => stepTab(-1));
}

export default function DescriptorsScreen() {
  const { tabs, current, isRestored } = useTabs();
  const tab = tabs.find(({ file }) => file === current);
  const templates = useAnswer('descriptors.templates', undefined).value ?? [];
  const [isChoosing, setChoosing] = useState(false);
  const [showsTypes, setShowsTypes] = useSaved('descriptors.showsTypes', true);

  useTarget('descriptors', (target) => show(target).catch(notifyError));
  useUnsavedWarning(tabs.some(isUnsaved));
  useTabCommands(current);

  const enabled = tab !== undefined;
  const file = current ?? '';
  const actions = (
    <>
      <CommandButton
        id="new"
        title="New descriptor…"
        keys="Mod+Alt+N"
        icon={FilePlus2}
        action={() => setChoosing(true)}
      />
      <CommandButton id="open-descriptor" title="Open a descriptor…" icon={FolderOpen} action={() => browse(current)} />
      <CommandButton id="save" title="Save" keys="Mod+S" icon={Save} enabled={enabled} action={() => saveTab(file)} />
      <CommandButton
        id="save-as"
        title="Save as…"
        keys="Mod+Shift+S"
        icon={SaveAll}
        enabled={enabled}
        action={() => saveTabAs(file)}
      />
      {tab && <Divider orientation="vertical" sx={{ height: 20, mx: 0.75 }} />}
      {tab && <PaneToggle icon={ListTree} label="Types" shown={showsTypes} onChange={setShowsTypes} />}
    </>
  );
  return (
    <Screen title="Descriptors" subject={tab && displayPath(tab.file)} actions={actions}>
      {tab && <Workspace tab={tab} showsTypes={showsTypes} />}
      {!tab && isRestored && (
        <Welcome templates={templates} onOpen={() => runCommand('open-descriptor')} onNew={() => setChoosing(true)} />
      )}
      {isChoosing && <TemplateDialog templates={templates} onClose={() => setChoosing(false)} />}
    </Screen>
  );
}
