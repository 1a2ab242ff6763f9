package spanlight.bridge;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import org.apache.uima.UIMAFramework;
import org.apache.uima.cas.TypeSystem;
import org.apache.uima.collection.CasInitializer;

/** A CAS initializer. A Java reader calls it directly, and any other gives it a document's bytes as a stream. */
final class Initializer extends Component {
  private final CasInitializer initializer;
  private TypeSystem typeSystem;

  Initializer(Setup setup) throws Exception {
    initializer = UIMAFramework.produceCasInitializer(setup.description, setup.parameters());
  }

  @Override
  CasInitializer resource() {
    return initializer;
  }

  void prepareFor(TypeSystem given) throws Exception {
    if (given != typeSystem) initializer.typeSystemInit(given);
    typeSystem = given;
  }

  @Override
  void answer(String call, Wire wire, Map<Integer, Types> typeSystems) throws Exception {
    Types types = typeSystems.get(wire.readInt());
    InputStream source = new ByteArrayInputStream(wire.readBytes());
    CasReader input = types.read(wire);
    try {
      prepareFor(input.cas.getTypeSystem());
      initializer.initializeCas(source, viewToFill(input.cas, initializer, initializer.getProcessingResourceMetaData()));
      new CasWriter(input).write(wire);
    } finally {
      types.release(input.cas);
    }
  }
}
