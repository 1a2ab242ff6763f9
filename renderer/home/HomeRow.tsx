import { Box, ListItemButton, Typography } from '@mui/material';
import type { LucideIcon } from 'lucide-react';

interface Props {
  icon: LucideIcon;
  title: string;
  about: string;
  aside: string;
  onClick(): void;
}

export function HomeRow({ icon, title, about, aside, onClick }: Props) {
  return (
    <ListItemButton onClick={onClick} sx={{ minWidth: 0, gap: 1.5, ml: -1 }}>
      <Box component={icon} sx={{ color: 'text.secondary' }} />
      <Box sx={{ flex: 1, minWidth: 0 }}>
        <Typography noWrap sx={{ fontWeight: 500 }}>
          {title}
        </Typography>
        <Typography noWrap component="p" variant="caption" color="textSecondary" title={about}>
          {about}
        </Typography>
      </Box>
      <Typography variant="caption" color="textSecondary">
        {aside}
      </Typography>
    </ListItemButton>
  );
}
