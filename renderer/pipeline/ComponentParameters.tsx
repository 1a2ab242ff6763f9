import { Button, Stack, Typography } from '@mui/material';
import type { ParameterChange } from '../../host/contract/parameters.ts';
import type { ComponentView, CpeComponent, PipelineProblem, Setting, Step } from '../../host/contract/pipeline.ts';
import { folderOf } from '../shared/format.ts';
import { ParameterForm } from '../shared/ParameterForm.tsx';
import { session } from '../shared/session.ts';
import { editComponent } from './draft.ts';

export function changesOf({ settings = [], groupSettings = [] }: CpeComponent): ParameterChange[] {
  return [
    ...settings,
    ...groupSettings.flatMap(({ group, settings = [] }) => settings.map((each) => ({ ...each, group }))),
  ];
}

/** The file needs each value's declared type, since 2 may be an Integer or a Float. */
function settingsFrom(changes: ParameterChange[], { fields }: ComponentView): Partial<CpeComponent> {
  const inGroup = (wanted: string | undefined): Setting[] =>
    changes
      .filter(({ group }) => group === wanted)
      .map(({ group, ...setting }) => ({
        type: fields.find((field) => field.name === setting.name && field.group === group)?.type,
        ...setting,
      }));
  const groups = [...new Set(changes.flatMap(({ group }) => group ?? []))];
  return {
    settings: inGroup(undefined),
    groupSettings: groups.length > 0 ? groups.map((group) => ({ group, settings: inGroup(group) })) : undefined,
  };
}

interface Props {
  step: Step;
  component: CpeComponent;
  view: ComponentView;
  problems: PipelineProblem[];
  /** The pipeline's. */
  file: string | undefined;
}

export function ComponentParameters({ step, component, view, problems, file }: Props) {
  const changes = changesOf(component);
  const strays = changes.filter(
    ({ name, group }) => !view.fields.some((field) => field.name === name && field.group === group),
  );

  function apply(next: ParameterChange[]) {
    const typed = next.find((change) => !changes.includes(change));
    editComponent(step, settingsFrom(next, view), typed && `parameter ${typed.group} ${typed.name}`);
  }

  function complaintAbout({ name }: { name: string }) {
    const problem = problems.find(({ parameter }) => parameter === name);
    return problem?.code === 'unset-parameter' ? 'This needs a value.' : problem?.message;
  }

  if (view.kind === 'service' && strays.length === 0) {
    return <Typography color="textSecondary">A service's parameters are set where it is deployed.</Typography>;
  }
  if (view.flow && view.fields.length + strays.length === 0) {
    return (
      <Typography color="textSecondary">
        This aggregate declares no parameters. Those of its delegates are set in their descriptors, which Flow leads to.
      </Typography>
    );
  }
  return (
    <>
      <ParameterForm
        fields={view.fields}
        changes={changes}
        onChange={apply}
        complaintAbout={complaintAbout}
        outputFolder={file ? folderOf(file) : session.homeFolder}
      />
      {strays.map((stray) => (
        <Stack key={`${stray.group} ${stray.name}`} direction="row" sx={{ mt: 2, gap: 1, alignItems: 'center' }}>
          <Typography color="textSecondary" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
            The pipeline sets <code>{stray.name}</code> to <code>{JSON.stringify(stray.value)}</code>, but the component
            has no such parameter.
          </Typography>
          <Button variant="outlined" onClick={() => apply(changes.filter((change) => change !== stray))}>
            Remove the setting
          </Button>
        </Stack>
      ))}
    </>
  );
}
