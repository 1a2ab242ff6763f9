import { ERROR_HANDLING } from '../defaults.ts';
import type { CpeComponent, CpeDescriptor, CpeProcessor, ErrorHandling } from '../model.ts';
import { ALL_SETTINGS, IMPORT, NAMED_VALUE } from './common.ts';
import {
  type Binding,
  boolean,
  each,
  eachText,
  type Fields,
  group,
  integer,
  one,
  oneOf,
  REQUIRED,
  type Rules,
  root,
  string,
  text,
} from './rules.ts';

const HREF = {
  help: 'A file, relative to the working folder.',
  attributes: { href: string('href', REQUIRED) },
  when: (value: Fields) => value.href !== undefined,
};

const COMPONENT: Rules<CpeComponent> = [
  group(
    'descriptor',
    [
      one('import', 'descriptor', { ...IMPORT, required: true }),
      one('include', 'descriptor', { ...HREF, required: true }),
    ],
    REQUIRED,
  ),
  { ...ALL_SETTINGS, help: "Values that replace those of the component's descriptor." },
  group('sofaNameMappings', [
    each('sofaNameMapping', 'sofaMappings', {
      attributes: { cpeSofaName: string('cpeSofa', REQUIRED), componentSofaName: string('componentSofa') },
    }),
  ]),
];

const action = (key: 'onMaxErrors' | 'onMaxRestarts') =>
  oneOf(key, ['terminate', 'continue', 'disable', 'kill-pipeline'], { fallback: ERROR_HANDLING[key] });

const ERROR_RATE: Binding<keyof ErrorHandling> = {
  key: 'maxErrors',
  expected: 'errors/documents, such as 3/1000',
  read(rate) {
    const match = /^(\d{1,15})(?:\s*\/\s*(\d{1,15}))?$/.exec(rate);
    return match ? { maxErrors: Number(match[1]), ...(match[2] && { errorSampleSize: Number(match[2]) }) } : undefined;
  },
  write: ({ maxErrors = ERROR_HANDLING.maxErrors, errorSampleSize = ERROR_HANDLING.errorSampleSize }) =>
    `${maxErrors}/${errorSampleSize}`,
};

/** Apache UIMA writes `3000ms`, and reads the digits alone. */
const TIME: Binding = {
  ...integer('time'),
  read: (time) => integer('time').read(time.replace(/(?<=\d)\s*[a-z]+$/i, '')),
};

/** An attribute that Apache UIMA writes but gives no meaning. */
const UNUSED: Binding = { key: '', read: () => ({}), write: () => undefined };

const ERRORS: Rules<ErrorHandling> = [
  {
    tag: 'errorRateThreshold',
    help: 'How many errors in how many documents are borne, and what happens then.',
    always: true,
    attributes: { action: action('onMaxErrors'), value: ERROR_RATE },
  },
  {
    tag: 'maxConsecutiveRestarts',
    help: 'How often in a row the processor is restarted, and what happens then.',
    always: true,
    attributes: {
      action: action('onMaxRestarts'),
      value: integer('maxRestarts', { fallback: ERROR_HANDLING.maxRestarts }),
      waitTimeBetweenRetries: integer('waitBetweenRetries'),
    },
  },
  {
    tag: 'timeout',
    help: 'The most milliseconds that one document may take.',
    always: true,
    attributes: { max: integer('timeout', { fallback: ERROR_HANDLING.timeout }), default: UNUSED },
  },
];

const PROCESSOR: Rules<CpeProcessor> = [
  ...COMPONENT,
  group(
    'runInSeparateProcess',
    [
      one('exec', 'command', {
        attributes: { dir: string('dir'), executable: string('executable', REQUIRED) },
        children: [
          each('env', 'env', { attributes: { key: string('key', REQUIRED), value: NAMED_VALUE.value } }),
          eachText('arg', 'args'),
        ],
      }),
    ],
    { help: 'How to start the service of a local deployment.' },
  ),
  group(
    'deploymentParameters',
    [
      each('parameter', 'deploymentParameters', {
        attributes: { ...NAMED_VALUE, type: string('type', { fallback: 'string' }) },
      }),
    ],
    { always: true },
  ),
  text('filter', 'filter'),
  one('errorHandling', 'errorHandling', { always: true, placeless: true, children: ERRORS }),
  {
    tag: 'checkpoint',
    help: 'After each batch of this many documents, batchProcessComplete is called.',
    always: true,
    attributes: { batch: integer('batchSize', { fallback: 10_000 }), time: UNUSED, file: UNUSED },
  },
];

const CONFIGURATION: Rules<CpeDescriptor> = [
  text('startAt', 'startAt', { help: 'Where in the collection to start.' }),
  text('numToProcess', integer('numToProcess', { fallback: -1 }), {
    help: 'How many documents to process; -1 means all.',
  }),
  one('outputQueue', 'outputQueue', {
    attributes: { dequeueTimeout: integer('dequeueTimeout'), queueClass: string('queueClass') },
  }),
  text('deployAs', {
    ...string('deployAs', { fallback: 'immediate' }),
    choices: ['immediate', 'single-threaded', 'interactive', 'vinciService'],
  }),
  one('checkpoint', 'checkpoint', {
    help: 'Where and how often to record the progress, so that a run can be resumed.',
    attributes: { file: string('file'), time: TIME, batch: integer('batch') },
  }),
  text('timerImpl', 'timer'),
];

const CONTENT: Rules<CpeDescriptor> = [
  group('collectionReader', [
    one('collectionIterator', 'reader', { help: 'The collection reader.', children: COMPONENT }),
    one('casInitializer', 'initializer', { children: COMPONENT }),
  ]),
  group(
    'casProcessors',
    [
      each('casProcessor', 'processors', {
        help: 'An engine or a consumer. They run in this order.',
        attributes: {
          deployment: oneOf('deployment', ['integrated', 'local', 'remote'], { fallback: 'integrated' }),
          name: string('name', REQUIRED),
        },
        children: PROCESSOR,
      }),
    ],
    {
      always: true,
      attributes: {
        casPoolSize: integer('casPoolSize', { fallback: ({ threads }) => String(Number(threads ?? 1) + 2) }),
        processingUnitThreadCount: integer('threads', { fallback: 1 }),
        dropCasOnException: boolean('dropCasOnException'),
        inputQueueSize: integer('inputQueueSize'),
        outputQueueSize: integer('outputQueueSize'),
      },
    },
  ),
  group('cpeConfig', CONFIGURATION, { always: true }),
  one('resourceManagerConfiguration', 'resourceConfiguration', HREF),
];

export const CPE = root('cpeDescription', 'cpe', { children: CONTENT, implies: { kind: 'cpe', processors: [] } });
