import { Box, Stack, Typography } from '@mui/material';
import { FileCode } from 'lucide-react';
import type { ComponentView } from '../../host/contract/pipeline.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { navigate } from '../shared/navigation.ts';
import { TypeChip } from '../shared/TypeChip.tsx';
import { introduceTypes } from '../shared/type-colors.ts';
import { lookOf } from './kinds.ts';

type Flow = NonNullable<ComponentView['flow']>;

const CONTROLS: Record<string, string> = {
  fixed: 'Each document passes through these delegates in order.',
  capabilityLanguage: "In this order, leaving out delegates that add nothing for the document's language.",
};

/** The types that a component needs and makes. */
export function Capabilities({ component: { inputs, outputs } }: { component: ComponentView }) {
  introduceTypes([...outputs, ...inputs]);
  const part = (verb: string, types: string[]) =>
    types.length > 0 && (
      <Stack direction="row" sx={{ gap: 0.5, alignItems: 'center', flexWrap: 'wrap' }}>
        <Typography variant="caption" color="textSecondary" sx={{ mr: 0.25 }}>
          {verb}
        </Typography>
        {types.map((type) => (
          <TypeChip key={type} type={type} />
        ))}
      </Stack>
    );
  return (
    <Stack direction="row" sx={{ columnGap: 2, rowGap: 0.5, flexWrap: 'wrap', '&:not(:empty)': { mt: 1 } }}>
      {part('Needs', inputs)}
      {part('Makes', outputs)}
    </Stack>
  );
}

const DELEGATE = {
  position: 'relative',
  p: 1.25,
  border: 1,
  borderColor: 'divider',
  borderRadius: 1,
  '& + &': {
    mt: 1.75,
    '&::before': {
      content: '""',
      position: 'absolute',
      left: 18,
      top: -15,
      height: 14,
      borderLeft: 1,
      borderColor: 'text.disabled',
    },
  },
};

function Delegate({ name, component }: { name: string; component: ComponentView }) {
  const { file, flow } = component;
  return (
    <Box component="li" sx={DELEGATE}>
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1, height: 22 }}>
        <Box component={lookOf(component).icon} sx={{ color: 'text.secondary' }} />
        <Typography noWrap sx={{ fontWeight: 500 }}>
          {name}
        </Typography>
        <Typography noWrap variant="body2" color="textSecondary" sx={{ flex: 1 }}>
          {component.name !== name && component.name}
        </Typography>
        {file && (
          <IconAction
            icon={FileCode}
            label={`Open the descriptor of ${name}`}
            onClick={() => navigate('descriptors', { file })}
          />
        )}
      </Stack>
      <Box sx={{ pl: 3 }}>{flow ? <FlowView flow={flow} /> : <Capabilities component={component} />}</Box>
    </Box>
  );
}

export function FlowView({ flow: { control, delegates } }: { flow: Flow }) {
  return (
    <>
      <Typography variant="body2" color="textSecondary" sx={{ mb: 1.25 }}>
        {Object.hasOwn(CONTROLS, control)
          ? CONTROLS[control]
          : `${control} decides, for each document, which of these delegates comes next.`}
      </Typography>
      <Box component="ol" sx={{ listStyle: 'none', m: 0, p: 0 }}>
        {delegates.map(({ key, component }, at) => (
          <Delegate key={at} name={key} component={component} />
        ))}
      </Box>
    </>
  );
}
