import { Box, Button, ButtonBase, Stack, Typography } from '@mui/material';
import { GripVertical, type LucideIcon, Plus, SlidersHorizontal } from 'lucide-react';
import {
  type DragEvent,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from 'react';
import {
  type ComponentView,
  type CpeComponent,
  type CpeDescriptor,
  type Inspection,
  referenceKey,
  type Step,
} from '../../host/contract/pipeline.ts';
import type { Queue } from '../../host/contract/runs.ts';
import { useQueue } from '../run/queue.ts';
import { plural, shortPath } from '../shared/format.ts';
import { SeverityIcon } from '../shared/ProblemView.tsx';
import type { Slot } from './Catalogue.tsx';
import { componentAt, moveProcessor, removeStep, select } from './draft.ts';
import { lookOf, nameOf } from './kinds.ts';

const CARD = {
  width: '100%',
  gap: 1.25,
  px: 1.25,
  py: 0.875,
  textAlign: 'left',
  font: 'inherit',
  border: 1,
  borderColor: 'divider',
  borderRadius: 1,
  bgcolor: 'background.paper',
  '& > svg:first-of-type, & .grip': { color: 'text.secondary' },
  '&:not(:hover) .grip': { opacity: 0 },
  '&:hover': { borderColor: 'text.disabled' },
  '&[aria-current=true]': {
    borderColor: 'primary.main',
    bgcolor: 'action.selected',
    '& > svg:first-of-type': { color: 'primary.main' },
  },
};

interface Props {
  cpe: CpeDescriptor;
  selected: Step;
  inspection: Inspection | undefined;
  onAdd(slot: Slot): void;
}

interface CardProps extends Pick<Props, 'selected' | 'inspection'>, HTMLAttributes<HTMLDivElement> {
  step: Step;
  icon: LucideIcon;
  name: string;
  detail: string;
}

function StepCard({ step, selected, inspection, icon: Icon, name, detail, ...button }: CardProps) {
  const severities =
    inspection?.problems.filter((problem) => problem.step === step).map(({ severity }) => severity) ?? [];
  return (
    <ButtonBase
      component="div"
      data-step
      aria-current={step === selected}
      tabIndex={step === selected ? 0 : -1}
      onClick={() => select(step)}
      sx={CARD}
      {...button}
    >
      <Icon size={18} />
      <Box sx={{ flex: 1, minWidth: 0 }}>
        <Typography noWrap title={name} sx={{ fontWeight: 500 }}>
          {name}
        </Typography>
        <Typography noWrap component="p" variant="caption" color="textSecondary">
          {detail}
        </Typography>
      </Box>
      {button.draggable && <GripVertical className="grip" />}
      {severities.length > 0 && <SeverityIcon severity={severities.includes('error') ? 'error' : 'warning'} />}
    </ButtonBase>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Stack component="section" aria-label={title} sx={{ gap: 0.75 }}>
      <Typography variant="overline" component="h2" color="textSecondary">
        {title}
      </Typography>
      {children}
    </Stack>
  );
}

function AddButton({ onClick, children }: { onClick(): void; children: string }) {
  return (
    <Button
      startIcon={<Plus />}
      onClick={onClick}
      sx={{ minHeight: 38, border: '1px dashed', borderColor: 'text.disabled' }}
    >
      {children}
    </Button>
  );
}

/** A dragged processor takes the position of the one that it is dropped on. */
function useReordering() {
  const [drag, setDrag] = useState<{ from: number; to: number }>();
  return (position: number) => ({
    draggable: true,
    onDragStart(event: DragEvent) {
      event.dataTransfer.setData('application/x-spanlight-step', String(position));
      event.dataTransfer.effectAllowed = 'move';
      setDrag({ from: position, to: position });
    },
    onDragOver(event: DragEvent) {
      if (!drag) return;
      event.preventDefault();
      if (drag.to !== position) setDrag({ ...drag, to: position });
    },
    onDrop: () => drag && moveProcessor(drag.from, position),
    onDragEnd: () => setDrag(undefined),
    'data-drop':
      drag?.to === position && drag.from !== position ? (drag.from < position ? 'after' : 'before') : undefined,
  });
}

const DROP_MARKS = {
  '& [data-drop]::after': { content: '""', position: 'absolute', insetInline: 0, height: 2, bgcolor: 'primary.main' },
  '& [data-drop=before]::after': { top: -5 },
  '& [data-drop=after]::after': { bottom: -5 },
};

/** Where a reader reads or a consumer writes, which says more than its kind. */
function folderLine(component: CpeComponent | undefined, view: ComponentView | undefined): string | undefined {
  const field = view?.fields.find(({ name, isOutput, path }) => isOutput || (path && /^input/i.test(name)));
  const value = component?.settings?.find(({ name }) => name === field?.name)?.value ?? field?.defaultValue;
  if (!field || typeof value !== 'string' || !value.trim()) return undefined;
  return `${field.isOutput ? 'Writes to' : 'Reads'} ${shortPath(value)}`;
}

function settingsSummary({ threads = 1, numToProcess = -1 }: CpeDescriptor, queue: Queue | undefined): string {
  const documents = numToProcess < 0 ? 'all documents' : plural(numToProcess, 'document');
  return `${queue ? `On ${queue.url}` : plural(threads, 'thread')}, ${documents}`;
}

export function StepList({ cpe, selected, inspection, onAdd }: Props) {
  const list = useRef<HTMLDivElement>(null);
  const followsKeys = useRef(false);
  const reordering = useReordering();
  const [queue] = useQueue();
  const sources = (['reader', 'initializer'] as const).filter((step) => cpe[step]);
  const steps: Step[] = [...sources, ...cpe.processors.keys(), 'settings'];

  // A component that is added takes the focus, which would else stay on a neighbour or go with the button that added it.
  const knownCount = useRef(steps.length);
  useEffect(() => {
    if (steps.length === knownCount.current + 1) followsKeys.current = true;
    knownCount.current = steps.length;
    if (followsKeys.current) list.current?.querySelector<HTMLElement>('[aria-current=true]')?.focus();
    followsKeys.current = false;
  });

  function onKeyDown(event: KeyboardEvent) {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const removes = event.key === 'Delete' || event.key === 'Backspace';
    if (!(event.target instanceof HTMLElement && event.target.matches('[data-step]')) || !(direction || removes))
      return;
    event.preventDefault();
    followsKeys.current = true;
    if (!direction) removeStep(selected);
    else if (!event.altKey) select(steps[steps.indexOf(selected) + direction] ?? selected);
    else if (typeof selected === 'number') moveProcessor(selected, selected + direction);
  }

  function card(step: Step) {
    const component = componentAt(cpe, step);
    const view = component && inspection?.components[referenceKey(component)];
    const { title, icon } = lookOf(view);
    const detail = view?.flow
      ? `${title}, ${plural(view.flow.delegates.length, 'delegate')}`
      : (folderLine(component, view) ?? title);
    const dragging = typeof step === 'number' && reordering(step);
    return (
      <StepCard
        key={step}
        name={nameOf(component, view)}
        {...{ step, selected, inspection, icon, detail }}
        {...dragging}
      />
    );
  }

  return (
    <Stack
      ref={list}
      onKeyDown={onKeyDown}
      sx={{ flex: 1, gap: 2.5, p: 2, overflow: 'auto', bgcolor: 'background.default', ...DROP_MARKS }}
    >
      <Group title="Reader">
        {sources.map(card)}
        {!cpe.reader && <AddButton onClick={() => onAdd('reader')}>Choose a reader</AddButton>}
      </Group>
      <Group title="Engines and consumers">
        {cpe.processors.map((_, position) => card(position))}
        <AddButton onClick={() => onAdd('processor')}>Add a component</AddButton>
      </Group>
      <Group title="Run">
        <StepCard
          step="settings"
          icon={SlidersHorizontal}
          name="Run settings"
          detail={settingsSummary(cpe, queue)}
          {...{ selected, inspection }}
          {...(!steps.includes(selected) && { tabIndex: 0 })}
        />
      </Group>
    </Stack>
  );
}
