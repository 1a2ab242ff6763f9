package spanlight.bridge;

import java.util.Map;
import org.apache.uima.UIMAFramework;
import org.apache.uima.cas.*;
import org.apache.uima.collection.CollectionReader;
import org.apache.uima.resource.ConfigurableResource;

/** A collection reader, called as UIMA's CPE calls it. */
final class Reader extends Component {
  private final CollectionReader reader;
  private final Types types;
  private final Initializer initializer;
  private TypeSystem typeSystem;

  Reader(Setup setup, Initializer initializer) throws Exception {
    reader = UIMAFramework.produceCollectionReader(setup.description, setup.parameters());
    types = setup.types;
    this.initializer = initializer;
    if (initializer != null) reader.setCasInitializer(initializer.resource());
  }

  @Override
  ConfigurableResource resource() {
    return reader;
  }

  /** Answers with the next document, if there is one. */
  @Override
  void answer(String call, Wire wire, Map<Integer, Types> typeSystems) throws Exception {
    CAS cas = types.emptyCas();
    if (typeSystem == null) {
      typeSystem = cas.getTypeSystem();
      reader.typeSystemInit(typeSystem);
      if (initializer != null) initializer.prepareFor(typeSystem);
    }
    if (reader.hasNext()) {
      reader.getNext(viewToFill(cas, reader, reader.getProcessingResourceMetaData()));
      new CasWriter(cas, types.layout).write(wire.write(1));
    } else {
      wire.write(0);
    }
    types.release(cas);
  }

  @Override
  void destroy() throws Exception {
    try {
      reader.close();
    } finally {
      super.destroy();
    }
  }
}
