import { Box, ButtonBase, Checkbox, ListSubheader, Menu, MenuItem, Stack, Typography } from '@mui/material';
import { Check, Eye, EyeOff, Spline, Tag } from 'lucide-react';
import { useState } from 'react';
import type { TypeSummary } from '../../../host/contract/documents.ts';
import { formatCount, shortTypeName } from '../../shared/format.ts';
import { IconAction } from '../../shared/IconAction.tsx';
import { Pane } from '../../shared/layout.tsx';
import { TypeChip } from '../../shared/TypeChip.tsx';
import { ellipsis } from '../../theme/text.ts';
import type { ViewerModel } from './model.ts';
import { isShown, labelFeature, prefer, usePreferences } from './preferences.ts';

const ROW = {
  alignItems: 'center',
  height: 26,
  mx: 0.75,
  pl: 0.5,
  borderRadius: 1,
  '&:hover': { bgcolor: 'action.hover' },
  '&:not(:hover, :focus-within) [data-quiet]': { opacity: 0 },
};

const COUNT = {
  minWidth: 32,
  height: 24,
  px: 1,
  flexShrink: 0,
  justifyContent: 'flex-end',
  borderRadius: 1,
  font: 'inherit',
  fontSize: 12,
  fontVariantNumeric: 'tabular-nums',
  color: 'text.secondary',
  '&:hover': { color: 'primary.main', textDecoration: 'underline' },
};

function LabelMenu({ type, current = '' }: { type: TypeSummary; current?: string }) {
  const [anchor, setAnchor] = useState<Element>();
  function choose(label: string) {
    prefer([[type.name, { label }]]);
    setAnchor(undefined);
  }
  return (
    <>
      <IconAction
        data-quiet
        icon={Tag}
        label={`Label of ${shortTypeName(type.name)}`}
        aria-haspopup="menu"
        sx={{ p: 0.5 }}
        onClick={(event) => setAnchor(event.currentTarget)}
      />
      {anchor && (
        <Menu open anchorEl={anchor} onClose={() => setAnchor(undefined)}>
          <ListSubheader role="presentation" sx={{ lineHeight: '26px', px: 1.25, fontSize: 11.5 }}>
            Label with
          </ListSubheader>
          {['', ...type.labelFeatures].map((name) => (
            <MenuItem key={name} role="menuitemradio" aria-checked={name === current} onClick={() => choose(name)}>
              <Check visibility={name === current ? undefined : 'hidden'} />
              {name || 'The type’s name'}
            </MenuItem>
          ))}
        </Menu>
      )}
    </>
  );
}

function LegendRow({ type, name, model }: { type: TypeSummary; name: string; model: ViewerModel }) {
  const all = usePreferences();
  const label = labelFeature(type, all);
  const remark = [name !== shortTypeName(type.name) && type.name.slice(0, type.name.lastIndexOf('.')), label];
  return (
    <Stack component="li" direction="row" sx={ROW}>
      <Box
        component="label"
        title={type.description}
        sx={{ display: 'flex', alignItems: 'center', gap: 0.5, flex: 1, minWidth: 0 }}
      >
        <Checkbox
          checked={isShown(type, all)}
          onChange={(_, shown) => prefer([[type.name, { shown }]])}
          slotProps={{ input: { 'aria-label': name } }}
        />
        <TypeChip type={type.name} />
        {type.drawn === 'relation' && <Spline size={13} role="img" aria-label="drawn as arcs" />}
        <Typography variant="caption" color="textSecondary" sx={{ ...ellipsis, flex: 1 }}>
          {type.drawn === 'not' ? 'in the table' : remark.filter(Boolean).join(' · ')}
        </Typography>
      </Box>
      {type.drawn !== 'not' && type.labelFeatures.length > 0 && <LabelMenu type={type} current={label} />}
      <ButtonBase
        title={`Go to the next ${name}`}
        aria-label={`${formatCount(type.count)}: go to the next ${name}`}
        onClick={() => model.goToType(type.name)}
        sx={COUNT}
      >
        {formatCount(type.count)}
      </ButtonBase>
    </Stack>
  );
}

/** The short name, unless another type has it too. */
export function distinctName({ name }: TypeSummary, types: TypeSummary[]): string {
  const short = shortTypeName(name);
  return types.some((other) => other.name !== name && shortTypeName(other.name) === short) ? name : short;
}

export function Legend({ types, model, isRead }: { types: TypeSummary[]; model: ViewerModel; isRead: boolean }) {
  const showAll = (shown: boolean) => prefer(types.map(({ name }) => [name, { shown }]));
  const actions = types.length > 0 && (
    <>
      <IconAction icon={Eye} label="Show all types" onClick={() => showAll(true)} />
      <IconAction icon={EyeOff} label="Hide all types" onClick={() => showAll(false)} />
    </>
  );
  return (
    <Pane title="Types" actions={actions}>
      {types.length === 0 && isRead ? (
        <Typography color="textSecondary" sx={{ p: 2 }}>
          There are no annotations here.
        </Typography>
      ) : (
        <Box component="ul" sx={{ m: 0, px: 0, py: 0.75 }}>
          {types.map((type) => (
            <LegendRow key={type.name} name={distinctName(type, types)} {...{ type, model }} />
          ))}
        </Box>
      )}
    </Pane>
  );
}
