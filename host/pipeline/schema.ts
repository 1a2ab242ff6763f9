import { z } from 'zod';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';

const component = z.looseObject({ descriptor: z.looseObject({}) });

const outline = z.looseObject({
  kind: z.literal('cpe'),
  file: z.string().optional(),
  reader: component.optional(),
  initializer: component.optional(),
  processors: z.array(component.extend({ name: z.string() })),
});

/** Only the outline is checked here. The rest is for the validator, which says where the fault is. */
export const cpeDescriptor = z.custom<CpeDescriptor>((value) => outline.safeParse(value).success, 'not a pipeline');
