import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Stack,
  ToggleButton,
  ToggleButtonGroup,
  Typography,
} from '@mui/material';
import { Monitor, Moon, Sun } from 'lucide-react';
import { useState } from 'react';
import { useCommand } from '../shared/commands.ts';
import { applySettings, DATA_PATH_KEY } from '../shared/data-path.ts';
import { displayPath } from '../shared/format.ts';
import { ParameterInput } from '../shared/ParameterInput.tsx';
import { session, useSaved } from '../shared/session.ts';
import { useThemeChoice } from '../theme/Themed.tsx';

const THEMES = [
  { value: 'system', title: 'System', Icon: Monitor },
  { value: 'light', title: 'Light', Icon: Sun },
  { value: 'dark', title: 'Dark', Icon: Moon },
];

export function SettingsDialog() {
  const [open, setOpen] = useState(false);
  const [theme, setTheme] = useThemeChoice();
  const [dataPath, setDataPath] = useSaved<string[]>(DATA_PATH_KEY, []);
  const [classPath, setClassPath] = useSaved<string[]>('app.classPath', []);
  const [python, setPython] = useSaved('app.python', '');
  useCommand({ id: 'settings', title: 'Settings…', keys: 'Mod+,' }, () => setOpen(true));
  const close = () => applySettings().then(() => setOpen(false));
  return (
    <Dialog open={open} fullWidth onClose={close}>
      <DialogTitle>Settings</DialogTitle>
      <DialogContent>
        <Stack sx={{ gap: 0.75, '& h3:not(:first-of-type)': { mt: 2 } }}>
          <Typography variant="h3">Theme</Typography>
          <ToggleButtonGroup
            exclusive
            aria-label="Theme"
            value={theme}
            onChange={(_, chosen) => setTheme(chosen ?? theme)}
          >
            {THEMES.map(({ value, title, Icon }) => (
              <ToggleButton key={value} value={value}>
                <Icon />
                {title}
              </ToggleButton>
            ))}
          </ToggleButtonGroup>
          <Typography variant="h3">Data path</Typography>
          <Typography color="textSecondary">
            Folders in which imports by name and resources are looked for, before those of UIMA_DATAPATH.
          </Typography>
          <ParameterInput
            field={{ name: 'dataPath', type: 'String', multiValued: true, path: 'folder' }}
            label="Data path folder"
            value={dataPath}
            error={false}
            onChange={(folders) => setDataPath([folders ?? []].flat().map(String))}
          />
          <Typography variant="h3">Java class path</Typography>
          <Typography color="textSecondary">
            Your Java components and Apache UIMA: jars, folders, or <code>folder/*</code> for all the jars in a folder.
          </Typography>
          <ParameterInput
            field={{ name: 'classPath', type: 'String', multiValued: true, path: 'file' }}
            label="Class path entry"
            value={classPath}
            error={false}
            onChange={(entries) => setClassPath([entries ?? []].flat().map(String))}
          />
          <Typography variant="h3">Python</Typography>
          <Typography color="textSecondary">
            The interpreter that has dkpro-cassis and your packages. If empty, the one on the PATH.
          </Typography>
          <ParameterInput
            field={{ name: 'python', type: 'String', path: 'file' }}
            label="Python interpreter"
            value={python}
            error={false}
            onChange={(program) => setPython(String(program ?? ''))}
          />
          <Typography variant="h3">Data folder</Typography>
          <Typography color="textSecondary">
            Settings, earlier runs and the example's results are kept in <code>{displayPath(session.dataFolder)}</code>.
            Set SPANLIGHT_HOME to use another folder.
          </Typography>
        </Stack>
      </DialogContent>
      <DialogActions>
        <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
          Spanlight {session.version}
        </Typography>
        <Button variant="contained" onClick={close}>
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
