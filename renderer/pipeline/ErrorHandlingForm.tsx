import type { CpeProcessor, ErrorAction, ErrorHandling } from '../../host/contract/pipeline.ts';
import { FormSection, OptionsField } from '../shared/form.tsx';
import { NumberField } from '../shared/NumberField.tsx';
import { editComponent } from './draft.ts';

const ON_ERRORS = { terminate: 'End the run', disable: 'Go on without this component', continue: 'Go on as before' };
const ON_RESTARTS: Record<ErrorAction, string> = { ...ON_ERRORS, 'kill-pipeline': 'End the thread that failed' };

interface Props {
  step: number;
  processor: CpeProcessor;
  defaults: ErrorHandling;
}

export function ErrorHandlingForm({ step, processor: { errorHandling }, defaults }: Props) {
  function set<Name extends keyof ErrorHandling>(name: Name, value: ErrorHandling[Name] | undefined) {
    editComponent(step, { errorHandling: { ...errorHandling, [name]: value } }, name);
  }
  const count = (name: Exclude<keyof ErrorHandling, `on${string}`>, label: string, helperText?: string) => (
    <NumberField
      least={0}
      value={errorHandling?.[name]}
      placeholder={String(defaults[name])}
      onChange={(value) => set(name, value)}
      {...{ label, helperText }}
    />
  );
  const action = (name: Extract<keyof ErrorHandling, `on${string}`>, label: string) => (
    <OptionsField
      label={label}
      options={name === 'onMaxErrors' ? ON_ERRORS : ON_RESTARTS}
      value={errorHandling?.[name] ?? defaults[name]}
      onChange={(value) => set(name, value)}
    />
  );
  return (
    <>
      <FormSection
        title="Failed documents"
        about="A document that fails is reported, and the run goes on until too many have failed."
      >
        {count('maxErrors', 'Errors allowed')}
        {count('errorSampleSize', 'In this many documents')}
        {action('onMaxErrors', 'After too many errors')}
        {count('timeout', 'Time limit for a document (ms)', 'Zero means none.')}
      </FormSection>
      <FormSection title="Restarts" about="A component whose thread or service has crashed is started again.">
        {count('maxRestarts', 'Restarts in a row')}
        {count('waitBetweenRetries', 'Wait before each (ms)')}
        {action('onMaxRestarts', 'After too many restarts')}
      </FormSection>
    </>
  );
}
