import { Box, ButtonBase, Stack, Tooltip } from '@mui/material';
import { Command, Settings } from 'lucide-react';
import { describeKeys, runCommand, useCommand } from '../shared/commands.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { navigate, type ScreenId } from '../shared/navigation.ts';
import logo from './logo.svg';
import { SCREENS, type ScreenEntry } from './screens.ts';

const ITEM = {
  flexDirection: 'column',
  gap: 0.25,
  width: '100%',
  py: 0.625,
  borderRadius: 1,
  font: 'inherit',
  fontSize: 10.5,
  fontWeight: 500,
  color: 'text.secondary',
  '& > span': { display: 'flex', position: 'relative', px: 1.5, py: 0.625, borderRadius: 1.5 },
  '&:hover > span': { bgcolor: 'action.hover' },
  '&[aria-current=page]': { color: 'text.primary', '& > span': { bgcolor: 'action.selected', color: 'primary.main' } },
};

function RailItem({
  screen: { id, title, icon: Icon, Badge },
  keys,
  current,
}: {
  screen: ScreenEntry;
  keys: string;
  current: boolean;
}) {
  useCommand({ id: `show-${id}`, title: `Go to ${title}`, keys }, () => navigate(id));
  return (
    <Tooltip describeChild title={current ? '' : describeKeys(keys)} placement="right">
      <ButtonBase aria-current={current ? 'page' : undefined} onClick={() => navigate(id)} sx={ITEM}>
        <span>
          <Icon size={18} />
          {Badge && <Badge />}
        </span>
        {title}
      </ButtonBase>
    </Tooltip>
  );
}

export function Rail({ current }: { current: ScreenId }) {
  return (
    <Stack
      component="nav"
      aria-label="Screens"
      sx={{
        width: 76,
        flexShrink: 0,
        alignItems: 'center',
        gap: 0.25,
        px: 0.25,
        pb: 1,
        overflowY: 'auto',
        borderRight: 1,
        borderColor: 'divider',
      }}
    >
      <Box component="img" src={logo} alt="Spanlight" sx={{ width: 26, height: 26, mt: 1.125, mb: 1.25 }} />
      {SCREENS.map((screen, at) => (
        <RailItem key={screen.id} screen={screen} keys={`Mod+${at + 1}`} current={screen.id === current} />
      ))}
      <Box sx={{ flex: 1 }} />
      <IconAction
        icon={Command}
        label="Commands and shortcuts"
        keys="Mod+K"
        sx={{ p: 1 }}
        onClick={() => runCommand('commands')}
      />
      <IconAction icon={Settings} label="Settings" keys="Mod+," sx={{ p: 1 }} onClick={() => runCommand('settings')} />
    </Stack>
  );
}
