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

  CAS emptyCas() throws Exception {
    CAS cas = take();
    cas.setCurrentComponentInfo(null);
    cas.reset();
    return cas;
  }

  /** The CAS that comes next on the wire. */
  CasReader read(Wire wire) throws Exception {
    return new CasReader(take(), layout, wire);
  }

  void release(CAS cas) {
    spare.push(cas);
  }

  private CAS take() throws Exception {
    return spare.isEmpty() ? CasCreationUtils.createCas(declarations) : spare.pop();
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
