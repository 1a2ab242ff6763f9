import { Button } from '@mui/material';
import { ChevronDown, FileCode, Play, RotateCw, Square } from 'lucide-react';
import { useState } from 'react';
import { useStore } from 'zustand';
import { ExportButton } from '../documents/viewer/ExportButton.tsx';
import { CommandButton } from '../shared/CommandButton.tsx';
import { useCommand } from '../shared/commands.ts';
import { baseName } from '../shared/format.ts';
import { Screen } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { Split } from '../shared/Split.tsx';
import { EnginePicker } from './EnginePicker.tsx';
import { Inputs } from './Inputs.tsx';
import { Results } from './Results.tsx';
import { type TrialState, useTrial } from './useTrial.ts';

function Actions({ trial: { engine, model, isLive, start, stop } }: { trial: TrialState }) {
  const shown = useStore(model.store, (state) => state.shown);
  const edit = () => engine && navigate('descriptors', { file: engine });
  return (
    <>
      <CommandButton id="edit-engine" title="Edit the descriptor" icon={FileCode} enabled={!!engine} action={edit} />
      <CommandButton
        id="run"
        keys="Mod+Enter"
        enabled={!!engine}
        action={start}
        title={isLive ? 'Start anew' : 'Start'}
        icon={isLive ? RotateCw : Play}
        variant={isLive ? undefined : 'outlined'}
      />
      {isLive && <CommandButton id="stop" title="Stop" keys="Mod+." variant="outlined" icon={Square} action={stop} />}
      <ExportButton shown={shown} />
    </>
  );
}

export default function TryScreen() {
  const trial = useTrial();
  const { engine, described } = trial;
  const [isChoosing, setChoosing] = useState(false);
  const onChoose = () => setChoosing(true);
  useCommand({ id: 'choose-engine', title: 'Choose an engine…' }, onChoose);
  const name = engine ? (described.value?.name ?? baseName(engine)) : 'none';
  const subject = (
    <Button
      variant="outlined"
      title={engine}
      aria-haspopup="dialog"
      endIcon={<ChevronDown size={14} />}
      onClick={onChoose}
    >
      Engine: {name}
    </Button>
  );
  return (
    <Screen title="Try" subject={subject} actions={<Actions trial={trial} />}>
      <Split
        id="try.inputsWidth"
        side="left"
        label="Resize the text and the parameters"
        initial={340}
        least={240}
        pane={<Inputs {...{ trial, onChoose }} />}
      >
        <Results {...{ trial, onChoose }} />
      </Split>
      {isChoosing && <EnginePicker onChoose={trial.choose} onClose={() => setChoosing(false)} />}
    </Screen>
  );
}
