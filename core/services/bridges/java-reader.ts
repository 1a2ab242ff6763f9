import { posix } from 'node:path';
import { type Cas, createCas } from '../../cas/cas.ts';
import { isRemote, pathsOf } from '../../descriptors/locate.ts';
import type { CasInitializer, CollectionReader, Context, SourceDocument } from '../../engine/contract.ts';
import { SpanlightError } from '../../errors.ts';
import { applyImage, type CasImage } from './cas-image.ts';
import type { Guest } from './guest.ts';
import { JavaInitializer } from './java-initializer.ts';

/** Where readers put a document's name, by the custom of DKPro Core, cTAKES and UIMA's examples. */
const NAMES = [
  ['de.tudarmstadt.ukp.dkpro.core.api.metadata.type.DocumentMetaData', 'documentId'],
  ['org.apache.ctakes.typesystem.type.structured.DocumentID', 'documentID'],
  ['org.apache.uima.examples.SourceDocumentInformation', 'uri'],
];

interface ReadDocument extends SourceDocument {
  image: CasImage;
}

type ReaderStarter = (initializer: Guest | undefined) => Promise<Guest>;

function nameIn(cas: Cas): string | undefined {
  for (const [type, feature] of NAMES.filter(([name]) => cas.typeSystem.find(name))) {
    const [name] = cas.views().flatMap((view) => view.select(type).map((each) => each.get(feature)));
    if (typeof name !== 'string' || name === '') continue;
    return feature === 'uri' && !isRemote(name) ? posix.basename(pathsOf(name)[0]) : name;
  }
  return undefined;
}

/** Results are filed by name, so a second document of one name would replace the first one's. */
function unusedName(own: string | undefined, taken: Set<string>): string {
  let name = own;
  for (let number = taken.size + 1; !name || taken.has(name); number++) name = `${own ?? 'document'}-${number}`;
  return name;
}

/** A Java reader cannot list without reading, so the instance that lists reads all, and the others start no JVM. */
export class JavaReader implements CollectionReader<ReadDocument> {
  readonly #start: ReaderStarter;
  #initializer?: Guest;
  #context?: Context;
  readonly #guests = new Set<Guest>();

  constructor(start: ReaderStarter) {
    this.#start = start;
  }

  initialize(context: Context): void {
    this.#context = context;
  }

  useInitializer(initializer: CasInitializer): void {
    if (!(initializer instanceof JavaInitializer)) {
      const message = 'a Java reader can only be given a Java CAS initializer, since it hands that a Java object.';
      throw new SpanlightError('not-bridged', message, { hint: 'Use a built-in reader, or one in JavaScript.' });
    }
    this.#initializer = initializer.guest;
  }

  async *documents(): AsyncGenerator<ReadDocument> {
    const guest = await this.#start(this.#initializer);
    this.#guests.add(guest);
    const scratch = createCas(this.#context?.typeSystem);
    const names = new Set<string>();
    try {
      for await (const image of guest.documents()) {
        scratch.reset();
        applyImage(image, scratch.store);
        const name = unusedName(nameIn(scratch), names);
        names.add(name);
        yield { name, image };
      }
    } finally {
      if (this.#guests.delete(guest)) await guest.close();
    }
  }

  fill({ image }: ReadDocument, { store }: Cas): void {
    const { origin } = store;
    store.reset();
    store.origin = origin;
    applyImage(image, store);
  }

  async destroy(): Promise<void> {
    for (const guest of this.#guests) if (this.#guests.delete(guest)) await guest.close();
  }
}
