package spanlight.bridge;

import java.util.Map;
import org.apache.uima.UIMAFramework;
import org.apache.uima.analysis_engine.*;
import org.apache.uima.cas.CAS;
import org.apache.uima.resource.ConfigurableResource;

/** An annotator, a consumer or a multiplier. */
final class Engine extends Component {
  private final AnalysisEngine engine;
  private Types types;
  private CasReader input;
  private CasIterator outputs;

  Engine(Setup setup) throws Exception {
    engine = UIMAFramework.produceAnalysisEngine(setup.description, setup.parameters());
  }

  @Override
  ConfigurableResource resource() {
    return engine;
  }

  @Override
  void answer(String call, Wire wire, Map<Integer, Types> typeSystems) throws Exception {
    switch (call) {
      case "process": process(typeSystems.get(wire.readInt()), wire); break;
      case "next": next(wire); break;
      case "batchProcessComplete": engine.batchProcessComplete(); break;
      case "collectionProcessComplete": engine.collectionProcessComplete(); break;
      default: throw new IllegalArgumentException(call);
    }
  }

  private void process(Types given, Wire wire) throws Exception {
    releaseInput();
    ResultSpecification results = engine.createResultSpecification();
    for (int left = wire.readInt(); left > 0; left--) {
      TypeOrFeature wanted = UIMAFramework.getResourceSpecifierFactory().createTypeOrFeature();
      wanted.setName(wire.readString());
      wanted.setType(!wanted.getName().contains(":"));
      wanted.setAllAnnotatorFeatures(wire.readInt() != 0);
      results.addResultTypeOrFeature(wanted, wire.readStrings());
    }
    types = given;
    input = types.read(wire);
    results.setTypeSystem(input.cas.getTypeSystem());
    engine.setResultSpecification(results);
    outputs = engine.processAndOutputNewCASes(input.cas);
    next(wire);
  }

  /** Answers with the next new CAS, and after the last with the input as it is by then. */
  private void next(Wire wire) throws Exception {
    if (!outputs.hasNext()) {
      new CasWriter(input).write(wire.write(0));
      releaseInput();
      return;
    }
    CAS output = outputs.next();
    try {
      new CasWriter(output, types.layout).write(wire.write(1));
    } finally {
      output.release();
    }
  }

  private void releaseInput() {
    if (input != null) types.release(input.cas);
    input = null;
  }
}
