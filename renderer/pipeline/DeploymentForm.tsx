import { TextField } from '@mui/material';
import type { CpeProcessor } from '../../host/contract/pipeline.ts';
import { FormSection, OptionsField, RowsField, WIDE } from '../shared/form.tsx';
import { NumberField } from '../shared/NumberField.tsx';
import { PathField } from '../shared/PathField.tsx';
import { editComponent } from './draft.ts';

const DEPLOYMENTS = {
  integrated: "Integrated: in the run's own threads",
  local: 'Managed: in a process that the run starts',
  remote: 'Remote: a service that runs already',
};

interface Props {
  step: number;
  processor: CpeProcessor;
}

function CommandForm({ step, processor: { command = { executable: '' } } }: Props) {
  const set = (changes: Partial<typeof command>, subject?: string) =>
    editComponent(step, { command: { ...command, ...changes } }, subject);
  return (
    <FormSection
      title="Process"
      about="How to start the service. In an argument, ${descriptor} stands for its deployment descriptor."
    >
      <PathField
        kind="file"
        label="Program"
        value={command.executable}
        onChange={(executable) => set({ executable })}
      />
      <PathField
        kind="folder"
        label="Working folder"
        value={command.dir ?? ''}
        onChange={(dir) => set({ dir: dir || undefined })}
      />
      <RowsField
        noun="argument"
        columns={{ text: 'Argument' }}
        blank={{ text: '' }}
        rows={command.args?.map((text) => ({ text }))}
        onChange={(rows, subject) => set({ args: rows.map(({ text }) => text) }, subject)}
      />
      <RowsField
        noun="environment variable"
        columns={{ key: 'Variable', value: 'Variable value' }}
        blank={{ key: '', value: '' }}
        rows={command.env}
        onChange={(env, subject) => set({ env }, subject)}
      />
    </FormSection>
  );
}

export function DeploymentForm({ step, processor }: Props) {
  const { name, deployment = 'integrated', deploymentParameters, filter = '', batchSize } = processor;
  const set = (changes: Partial<CpeProcessor>, subject?: string) => editComponent(step, changes, subject);
  return (
    <>
      <FormSection
        title="In this pipeline"
        about="What the component is called, where it runs and which documents it sees."
      >
        <TextField label="Name" value={name} onChange={({ target }) => set({ name: target.value }, 'name')} />
        <OptionsField
          label="Deployment"
          options={DEPLOYMENTS}
          value={deployment}
          onChange={(chosen) => set({ deployment: chosen })}
        />
        <NumberField
          label="Batch size"
          least={1}
          value={batchSize}
          helperText="Documents between calls of batchProcessComplete."
          onChange={(size) => set({ batchSize: size }, 'batchSize')}
        />
        <TextField
          label="Filter"
          sx={WIDE}
          value={filter}
          helperText="It sees only documents that match, as in: where acme.Invoice"
          onChange={({ target }) => set({ filter: target.value || undefined }, 'filter')}
        />
      </FormSection>
      {deployment === 'local' && <CommandForm step={step} processor={processor} />}
      {(deployment !== 'integrated' || Boolean(deploymentParameters?.length)) && (
        <FormSection title="Deployment parameters" about="Such as vnsHost, vnsPort and service-access.">
          <RowsField
            noun="parameter"
            columns={{ name: 'Parameter', value: 'Value' }}
            blank={{ name: '', value: '', type: 'string' }}
            rows={deploymentParameters}
            onChange={(rows, subject) => set({ deploymentParameters: rows }, subject)}
          />
        </FormSection>
      )}
    </>
  );
}
