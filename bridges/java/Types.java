package spanlight.bridge;

import java.util.*;
import org.apache.uima.UIMAFramework;
import org.apache.uima.cas.CAS;
import org.apache.uima.resource.ResourceManager;
import org.apache.uima.resource.metadata.ProcessingResourceMetaData;
import org.apache.uima.util.CasCreationUtils;

/** One of Spanlight's type systems, with the CASes and the resource managers that use it. */
final class Types {
  final Layout layout;
  private final ProcessingResourceMetaData declarations;
  private final Deque<CAS> spare = new ArrayDeque<>();
  private final Map<Integer, ResourceManager> managers = new HashMap<>();

  Types(Wire wire) throws Exception {
    declarations = (ProcessingResourceMetaData) Component.parse(wire.readString(), null);
    layout = new Layout(wire);
  }

  /** The CAS that comes next on the wire. */
  CasReader read(Wire wire) throws Exception {
    CAS cas = spare.isEmpty() ? CasCreationUtils.createCas(declarations) : spare.pop();
    return new CasReader(cas, layout, wire);
  }

  void release(CasReader input) {
    spare.push(input.cas);
  }

  /** Components that share a manager in Spanlight share one here, and so their resources. */
  ResourceManager manager(int id) {
    return managers.computeIfAbsent(id, unused -> {
      ResourceManager manager = UIMAFramework.newDefaultResourceManager();
      manager.getCasManager().addMetaData(declarations);
      return manager;
    });
  }
}
