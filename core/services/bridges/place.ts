import { fullClassPath, rootWith } from '../../descriptors/class-path.ts';
import { JAVA_FRAMEWORK, PYTHON_FRAMEWORK } from '../../descriptors/defaults.ts';
import type { Remote, ResolvedLocalComponent } from '../../descriptors/model.ts';
import { builtInFlows } from '../../engine/flows.ts';
import { isJavaClassName } from '../../engine/implementations.ts';
import { fromProblem, SpanlightError, toProblem } from '../../errors.ts';
import type { PlaceOptions } from '../place.ts';

async function inJava(component: ResolvedLocalComponent, options: PlaceOptions): Promise<Remote | undefined> {
  const { implementation = '' } = component;
  const { components = {}, pear } = options;
  if (Object.hasOwn(builtInFlows, implementation) || !isJavaClassName(implementation)) return undefined;
  // A package's class may be one of UIMA's examples that was changed and has kept its name.
  const isPacked = pear && rootWith(pear.classPath, `${implementation.replaceAll('.', '/')}.class`);
  if (Object.hasOwn(components, implementation) && !isPacked) return undefined;
  const classPath = fullClassPath(options.classPath);
  if (classPath.length === 0) return undefined;
  const { jvmCommand } = await import('./jvm.ts');
  const command = await jvmCommand(classPath, pear?.properties);
  return { connector: 'java', settings: { command, classPath, dataPath: pear?.dataPath } };
}

async function inPython(component: ResolvedLocalComponent, { python }: PlaceOptions): Promise<Remote> {
  if (component.kind !== 'analysisEngine' && component.kind !== 'casConsumer') {
    const message = `${component.implementation} is a Python reader, initializer or flow controller, which the bridge cannot run.`;
    throw new SpanlightError('not-bridged', message, { hint: 'Write that part in JavaScript.' });
  }
  const { pythonCommand } = await import('./python.ts');
  return { connector: 'python', settings: pythonCommand(python) };
}

/** Sends a primitive to a JVM or a Python interpreter, if that is where it can run. */
export async function placeOnBridge(
  component: ResolvedLocalComponent,
  options: PlaceOptions,
): Promise<ResolvedLocalComponent> {
  try {
    const place = { [JAVA_FRAMEWORK]: inJava, [PYTHON_FRAMEWORK]: inPython }[component.framework];
    const remote = await place?.(component, options);
    return remote ? { ...component, remote } : component;
  } catch (error) {
    throw fromProblem({ place: component.place, ...toProblem(error) });
  }
}
