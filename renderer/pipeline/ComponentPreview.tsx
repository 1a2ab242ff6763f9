import { Box, Typography } from '@mui/material';
import type { ComponentView } from '../../host/contract/pipeline.ts';
import { Capabilities } from './FlowView.tsx';
import { lookOf } from './kinds.ts';

/** A component's name and kind, as a row of a catalogue. */
export function ComponentRow({ component }: { component: ComponentView }) {
  const { title, icon } = lookOf(component);
  return (
    <>
      <Box component={icon} sx={{ color: 'text.secondary' }} />
      <Typography noWrap sx={{ flex: 1 }}>
        {component.name}
      </Typography>{' '}
      <Typography variant="caption" color="textSecondary">
        {title}
      </Typography>
    </>
  );
}

/** All that helps to decide on a component, beside a catalogue. */
export function ComponentPreview({ component }: { component: ComponentView }) {
  const { name, description, fields } = component;
  return (
    <>
      <Typography variant="h3" component="h2" sx={{ mb: 0.5 }}>
        {name}
      </Typography>
      <Typography variant="body2" color="textSecondary">
        {description}
      </Typography>
      <Capabilities component={component} />
      {fields.length > 0 && (
        <Typography variant="overline" component="h3" color="textSecondary" sx={{ mt: 2 }}>
          Parameters
        </Typography>
      )}
      {fields.map((field) => (
        <Typography key={`${field.group} ${field.name}`} variant="body2" sx={{ mt: 0.75, fontWeight: 500 }}>
          {field.name}
          <Typography component="span" variant="caption" color="textSecondary" sx={{ display: 'block' }}>
            {field.description}
          </Typography>
        </Typography>
      ))}
    </>
  );
}
