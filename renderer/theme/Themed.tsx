import { CssBaseline, ThemeProvider, useMediaQuery } from '@mui/material';
import { LucideProvider } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useSaved } from '../shared/session.ts';
import { type Mode, workbenchTheme } from './theme.ts';

export const useThemeChoice = () => useSaved<Mode | 'system'>('app.theme', 'system');

export function Themed({ children }: { children: ReactNode }) {
  const [choice] = useThemeChoice();
  const system = useMediaQuery('(prefers-color-scheme: dark)', { noSsr: true }) ? 'dark' : 'light';
  const mode = choice === 'system' ? system : choice;
  const theme = useMemo(() => workbenchTheme(mode), [mode]);
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline enableColorScheme />
      <LucideProvider size={16} strokeWidth={1.75}>
        <div data-theme={mode} style={{ height: '100%' }}>
          {children}
        </div>
      </LucideProvider>
    </ThemeProvider>
  );
}
