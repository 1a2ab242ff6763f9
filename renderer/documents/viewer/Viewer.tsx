import { Box } from '@mui/material';
import { TextCursor } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { useCommand } from '../../shared/commands.ts';
import { shortTypeName } from '../../shared/format.ts';
import { EmptyState } from '../../shared/layout.tsx';
import { Split } from '../../shared/Split.tsx';
import { useSaved } from '../../shared/session.ts';
import { TextView } from '../text/TextView.tsx';
import { Inspector } from './Inspector.tsx';
import { Legend } from './Legend.tsx';
import type { ViewerModel } from './model.ts';
import { OtherDataView } from './OtherDataView.tsx';
import { usePreferences } from './preferences.ts';
import { StructureTable } from './StructureTable.tsx';
import { NOT_YET, type Shown } from './shown.ts';
import { Toolbar } from './Toolbar.tsx';

const UNSEEN = {
  position: 'absolute',
  width: '1px',
  height: '1px',
  overflow: 'hidden',
  clipPath: 'inset(50%)',
} as const;

/** Reads out each selection, since the text view shows it only by drawing. */
function Announcer({ model }: { model: ViewerModel }) {
  const selection = useStore(model.store, (state) => state.selection);
  return (
    <Box aria-live="polite" sx={UNSEEN}>
      {selection && `${shortTypeName(selection.type)}: ${selection.excerpt.slice(0, 100)}`}
    </Box>
  );
}

function useSelectionCommands(model: ViewerModel): void {
  useCommand({ id: 'next-of-type', title: 'Next of this type', keys: 'N' }, () => model.stepInType(1));
  useCommand({ id: 'previous-of-type', title: 'Previous of this type', keys: 'Shift+N' }, () => model.stepInType(-1));
  // While there is no way back, the keys keep their meaning in text fields.
  const keys = useStore(model.store, ({ trail }) => (trail.length > 0 ? 'Alt+ArrowLeft' : undefined));
  useCommand({ id: 'back', title: 'Back along the reference', keys, enabled: keys !== undefined }, () => model.back());
}

interface Props {
  /** The screen, under whose name the panes' sizes are saved. */
  screen: string;
  model: ViewerModel;
  shown: Shown;
  heading: ReactNode;
  /** Until the user changes it. */
  legendHeight?: number;
  /** Between the toolbar and the text. */
  banner?: ReactNode;
  /** A text that cannot have annotations needs no legend and no inspector. */
  isPlain?: boolean;
  /** Sets the middle column among the screen's own panes, which leaves the inspector its height. */
  frame(middle: ReactNode): ReactNode;
}

/** A document with its legend, inspector and table. */
export function Viewer({ screen, model, shown, heading, banner, isPlain, frame, legendHeight = 336 }: Props) {
  const { view } = shown;
  const isRead = shown !== NOT_YET;
  const [hasTable, setHasTable] = useSaved(`${screen}.hasTable`, false);
  const onToggleTable = () => setHasTable(!hasTable);
  const middle = useRef<HTMLDivElement>(null);
  const features = useRef<HTMLDivElement>(null);
  const focusText = () => middle.current?.querySelector<HTMLElement>('[role=region]')?.focus();
  const all = usePreferences();
  useEffect(() => model.refresh(), [model, all]);
  useCommand({ id: 'table', title: 'Show or hide the table of annotations', keys: 'Mod+J' }, onToggleTable);
  useSelectionCommands(model);

  const side = (
    <Split
      id={`${screen}.legendHeight`}
      side="top"
      label="Resize the legend"
      initial={legendHeight}
      least={80}
      pane={<Legend types={view.types} {...{ model, isRead }} />}
    >
      <Inspector model={model} body={features} onEscape={focusText} />
    </Split>
  );
  const table = hasTable && isRead && <StructureTable model={model} shown={shown} />;
  const column = (
    <>
      <Toolbar {...{ model, shown, heading, hasTable, onToggleTable, focusText }} />
      {banner}
      <Split id={`${screen}.tableHeight`} side="bottom" label="Resize the table" initial={250} pane={table}>
        <Box ref={middle} sx={{ display: 'flex', flexDirection: 'column', flex: 1, minHeight: 0 }}>
          {view.data && <OtherDataView data={view.data} />}
          {isRead && !view.data && view.text === '' && <EmptyState icon={TextCursor} title="This view has no text" />}
          {view.text !== '' && <TextView model={model} shown={shown} onEnter={() => features.current?.focus()} />}
        </Box>
      </Split>
    </>
  );
  return (
    <Split
      id={`${screen}.sideWidth`}
      side="right"
      label="Resize the legend and the inspector"
      initial={288}
      least={220}
      pane={!isPlain && side}
    >
      {frame(column)}
      <Announcer model={model} />
    </Split>
  );
}
