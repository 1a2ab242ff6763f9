import { Box, Stack } from '@mui/material';
import { type FocusEvent, Suspense, useEffect, useRef, useState } from 'react';
import { Waiting } from '../documents/Waiting.tsx';
import { onKeyDown, runFromMenu } from '../shared/commands.ts';
import { useConnected, useHostEvent } from '../shared/host.ts';
import { ScreenActive, useNavigation } from '../shared/navigation.ts';
import { notify } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { session } from '../shared/session.ts';
import { Themed } from '../theme/Themed.tsx';
import { CommandPalette } from './CommandPalette.tsx';
import { FileChooser } from './FileChooser.tsx';
import { Notice, QuestionDialog } from './Notices.tsx';
import { useOpening } from './opening.ts';
import { Rail } from './Rail.tsx';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { SettingsDialog } from './SettingsDialog.tsx';
import { SCREENS, type ScreenEntry } from './screens.ts';

const DISCONNECTED = {
  severity: 'warning',
  code: 'host-unreachable',
  message: 'the connection to the workbench is lost.',
  hint: 'It comes back by itself if the workbench still runs. After a restart, open the new address.',
} as const;

/** A screen that comes into view takes the focus, where it last had it, unless it or a dialog already has it. */
function useFocusReturn(active: boolean) {
  const ref = useRef<HTMLDivElement>(null);
  const last = useRef<HTMLElement>(null);
  const wasActive = useRef(active);
  useEffect(() => {
    const isArriving = active && !wasActive.current;
    wasActive.current = active;
    const isTaken = () => document.activeElement?.closest('[data-screen]:not([inert]), .MuiModal-root');
    for (const target of isArriving ? [last.current, ref.current] : []) {
      if (!isTaken()) target?.focus({ preventScroll: true });
    }
  }, [active]);
  function onFocus({ target, currentTarget }: FocusEvent<HTMLElement>) {
    if (currentTarget.contains(target)) last.current = target;
  }
  return { ref, onFocus, tabIndex: -1 };
}

/** Mounts a screen on its first visit and only hides it afterwards, so that it keeps its state. */
function Visited({ screen: { id, View }, active }: { screen: ScreenEntry; active: boolean }) {
  const [visited, setVisited] = useState(active);
  const focusing = useFocusReturn(active);
  if (active && !visited) setVisited(true);
  if (!visited) return null;
  // Unlike `display: none`, this keeps scroll positions and the sizes that lists and editors have measured.
  const hidden = { contentVisibility: 'hidden', visibility: 'hidden' } as const;
  return (
    <Stack
      {...focusing}
      data-screen={id}
      inert={!active}
      style={active ? undefined : hidden}
      sx={{ position: 'absolute', inset: 0, bgcolor: 'background.paper', '&:focus-visible': { outline: 0 } }}
    >
      <ScreenActive value={active}>
        <ScreenBoundary screen={id}>
          <Suspense fallback={<Waiting label="Loading" />}>
            <View />
          </Suspense>
        </ScreenBoundary>
      </ScreenActive>
    </Stack>
  );
}

export function App() {
  const wanted = useNavigation(({ screen }) => screen);
  const current = SCREENS.find(({ id }) => id === wanted) ?? SCREENS[0];
  const connected = useConnected();
  useOpening();
  useHostEvent('app.command', ({ id }) => runFromMenu(id));
  useEffect(() => {
    session.problems.forEach(notify);
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  useEffect(() => {
    document.title = current.id === 'home' ? 'Spanlight' : `${current.title} – Spanlight`;
  }, [current]);

  return (
    <Themed>
      <Stack direction="row" sx={{ height: '100%' }}>
        <Rail current={current.id} />
        <Stack component="main" sx={{ flex: 1, minWidth: 0 }}>
          {!connected && <ProblemView problem={DISCONNECTED} sx={{ m: 1 }} />}
          <Box sx={{ flex: 1, position: 'relative' }}>
            {SCREENS.map((screen) => (
              <Visited key={screen.id} screen={screen} active={screen === current} />
            ))}
          </Box>
        </Stack>
      </Stack>
      <CommandPalette />
      <SettingsDialog />
      <FileChooser />
      <QuestionDialog />
      <Notice />
    </Themed>
  );
}
