import { resolve } from 'node:path';
import type { Cas, TypeSystem } from '../../cas/index.ts';
import type { Context, RunCoordinator, RunStart } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { saveCas, saveTypeSystem } from '../../formats/index.ts';
import { requiredText } from '../parameters.ts';
import { logWarnings } from '../warnings.ts';
import { watchEarlierResults } from './earlier-results.ts';
import { FileWriter } from './file-writer.ts';

abstract class CasWriter extends FileWriter {
  protected abstract readonly format: 'xmi' | 'xcas';
  private savedTypes?: TypeSystem;

  static override startRun(context: Context): RunCoordinator {
    const coordinator = FileWriter.startRun(context);
    saveTypeSystem(context.typeSystem, requiredText(context, 'OutputDirectory'));
    return coordinator;
  }

  protected override configure(context: Context) {
    this.savedTypes = context.run ? context.typeSystem : undefined;
    return super.configure(context);
  }

  process(cas: Cas): void {
    const { context, settings: folder, format } = this;
    // Outside a run, a CAS may have more types than this component's engine.
    if (cas.typeSystem !== this.savedTypes) saveTypeSystem(cas.typeSystem, folder.path);
    this.savedTypes = cas.typeSystem;
    const xml10 = context.parameter('Xml10') === true;
    saveCas(cas, folder.fileFor(cas), { format, xml10, onWarning: logWarnings(context) });
  }
}

export class XcasWriter extends CasWriter {
  protected readonly format = 'xcas';
}

export class XmiWriter extends CasWriter {
  protected readonly format = 'xmi';

  static override startRun(context: Context, run?: RunStart): RunCoordinator {
    const coordinator = CasWriter.startRun(context);
    if (run?.resumed) return coordinator;
    const warnOfEarlier = watchEarlierResults(resolve(requiredText(context, 'OutputDirectory')), '.xmi', context);
    return {
      async finish(status, ended) {
        await coordinator.finish?.(status, ended);
        if (status === 'completed') warnOfEarlier();
      },
    };
  }

  protected override extension(): string {
    return '.xmi';
  }

  protected override configure(context: Context) {
    if (context.parameter('WriteEcoreTypeSystem') !== true) return super.configure(context);
    throw new SpanlightError('unsupported-ecore', 'a type system cannot be written as an Ecore model.', {
      hint: 'Set WriteEcoreTypeSystem to false. The types are then written to typesystem.xml, beside the XMI files.',
    });
  }
}
