import type { ComponentKind, ErrorHandling } from './model.ts';

export const OWN_FRAMEWORK = 'spanlight.js';
export const JAVA_FRAMEWORK = 'org.apache.uima.java';
export const PYTHON_FRAMEWORK = 'spanlight.python';

/** That of the stand-in for a service, whose parameters are not known here. */
export const SERVICE_FRAMEWORK = 'service';

export const PROTOCOLS = ['Vinci', 'VinciBinaryCAS', 'SOAP', 'SOAPwithAttachments'];

/** The values that Apache UIMA gives a processor that is added from code. */
export const ERROR_HANDLING: ErrorHandling = {
  maxErrors: 100,
  errorSampleSize: 1000,
  onMaxErrors: 'terminate',
  maxRestarts: 30,
  onMaxRestarts: 'terminate',
  waitBetweenRetries: 0,
  timeout: 100_000,
};

/** What holds for a component whose descriptor has no `<operationalProperties>`. */
export function operationalDefaults(kind: ComponentKind | string) {
  return {
    modifiesCas: kind !== 'casConsumer' && kind !== 'flowController',
    multipleDeploymentAllowed: kind !== 'casConsumer' && kind !== 'collectionReader',
    outputsNewCases: kind === 'collectionReader',
  };
}
