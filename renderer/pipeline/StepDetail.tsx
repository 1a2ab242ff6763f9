import { Box, Button, Stack, Tab, Tabs, Typography } from '@mui/material';
import { ArrowDown, ArrowUp, FileCode, FileSymlink, FlaskConical, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  type ComponentView,
  type CpeComponent,
  type CpeDescriptor,
  type Inspection,
  referenceKey,
  type Step,
} from '../../host/contract/pipeline.ts';
import { EditFinderButton } from '../finders/FinderButtons.tsx';
import { Clamped } from '../shared/Clamped.tsx';
import { choosePath } from '../shared/choose.ts';
import { FormSection, RowsField } from '../shared/form.tsx';
import { IconAction } from '../shared/IconAction.tsx';
import { navigate } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { ComponentParameters, changesOf } from './ComponentParameters.tsx';
import { DeploymentForm } from './DeploymentForm.tsx';
import { editComponent, moveProcessor, removeStep } from './draft.ts';
import { ErrorHandlingForm } from './ErrorHandlingForm.tsx';
import { Capabilities, FlowView } from './FlowView.tsx';
import { nameOf } from './kinds.ts';

const MEASURE = 720;

export function DetailBody({ children }: { children: ReactNode }) {
  return (
    <Box sx={{ flex: 1, overflow: 'auto', px: 3, py: 2.5 }}>
      <Box sx={{ maxWidth: MEASURE }}>{children}</Box>
    </Box>
  );
}

interface Props {
  cpe: CpeDescriptor;
  step: Step;
  component: CpeComponent;
  inspection: Inspection | undefined;
}

async function relink(step: Step, start: string | undefined): Promise<void> {
  const location = await choosePath({ kind: 'file', title: 'Use another descriptor', start, extensions: ['xml'] });
  if (location) editComponent(step, { descriptor: { location } });
}

function Header({ cpe, step, component, view }: Props & { view: ComponentView | undefined }) {
  const file = view?.file;
  return (
    <Box sx={{ px: 3, pt: 2, pb: 1 }}>
      <Stack direction="row" sx={{ alignItems: 'center', gap: 0.25, maxWidth: MEASURE + 6 }}>
        <Typography variant="h2" noWrap sx={{ flex: 1 }}>
          {nameOf(component, view)}
        </Typography>
        {typeof step === 'number' && view?.fields.some(({ name }) => name === 'TypeName') && (
          <EditFinderButton cpe={cpe} step={step} />
        )}
        {file && view.kind === 'analysisEngine' && (
          <IconAction
            icon={FlaskConical}
            label="Try it on a text"
            onClick={() => navigate('try', { engine: file, changes: changesOf(component) })}
          />
        )}
        {file && (
          <IconAction icon={FileCode} label="Open its descriptor" onClick={() => navigate('descriptors', { file })} />
        )}
        <IconAction
          icon={FileSymlink}
          label="Use another descriptor"
          onClick={() => relink(step, file ?? cpe.file).catch(notifyError)}
        />
        {typeof step === 'number' && (
          <>
            <IconAction
              icon={ArrowUp}
              label="Move up"
              keys="Alt+ArrowUp"
              disabled={step === 0}
              onClick={() => moveProcessor(step, step - 1)}
            />
            <IconAction
              icon={ArrowDown}
              label="Move down"
              keys="Alt+ArrowDown"
              disabled={step === cpe.processors.length - 1}
              onClick={() => moveProcessor(step, step + 1)}
            />
          </>
        )}
        <IconAction icon={Trash2} label="Remove from the pipeline" keys="Delete" onClick={() => removeStep(step)} />
      </Stack>
      <Box sx={{ maxWidth: MEASURE }}>
        {view?.description && <Clamped key={view.description} text={view.description} />}
        {view && <Capabilities component={view} />}
      </Box>
    </Box>
  );
}

function SofaMappings({ step, component, sofas }: Pick<Props, 'step' | 'component'> & { sofas: string[] }) {
  const declared =
    sofas.length > 0 ? `This component declares ${sofas.join(', ')}.` : 'This component knows only the default view.';
  return (
    <FormSection
      title="Sofa mappings"
      about={`A mapping gives the component one of the pipeline's views under the name that it expects. ${declared}`}
    >
      <RowsField
        noun="mapping"
        columns={{ componentSofa: "Component's Sofa", cpeSofa: "Pipeline's Sofa" }}
        placeholders={{ componentSofa: 'The default view' }}
        blank={{ cpeSofa: '' }}
        rows={component.sofaMappings}
        onChange={(sofaMappings, subject) => editComponent(step, { sofaMappings }, subject)}
      />
    </FormSection>
  );
}

export function StepDetail(props: Props) {
  const { cpe, step, component, inspection } = props;
  const [wanted, setWanted] = useState('Parameters');
  const view = inspection?.components[referenceKey(component)];
  const problems = inspection?.problems.filter((problem) => problem.step === step) ?? [];
  const processor = typeof step === 'number' && { step, processor: cpe.processors[step] };
  const choose = (
    <Button sx={{ my: -0.5, mr: -1 }} onClick={() => relink(step, cpe.file).catch(notifyError)}>
      Choose its descriptor…
    </Button>
  );
  const tabs: Record<string, ReactNode> = {
    Parameters: view ? (
      <ComponentParameters {...{ step, component, view, problems }} file={cpe.file} />
    ) : (
      problems[0] && <ProblemView problem={problems[0]} action={choose} />
    ),
    ...(view?.flow && { Flow: <FlowView flow={view.flow} /> }),
    ...(processor && {
      'Error handling': inspection && <ErrorHandlingForm {...processor} defaults={inspection.errorHandling} />,
      Deployment: <DeploymentForm {...processor} />,
    }),
    Sofas: <SofaMappings step={step} component={component} sofas={view?.sofas ?? []} />,
  };
  const tab = wanted in tabs ? wanted : 'Parameters';
  return (
    <>
      <Header {...props} view={view} />
      <Tabs
        value={tab}
        onChange={(_, chosen) => setWanted(chosen)}
        aria-label="Settings of the component"
        sx={{ px: 1.5, borderBottom: 1, borderColor: 'divider' }}
      >
        {Object.keys(tabs).map((name) => (
          <Tab key={name} value={name} label={name} />
        ))}
      </Tabs>
      <DetailBody key={`${step} ${tab}`}>{tabs[tab]}</DetailBody>
    </>
  );
}
