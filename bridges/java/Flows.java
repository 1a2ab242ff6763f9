package spanlight.bridge;

import java.util.*;
import org.apache.uima.analysis_engine.AnalysisEngineProcessException;
import org.apache.uima.analysis_engine.asb.impl.FlowContainer;
import org.apache.uima.analysis_engine.asb.impl.FlowControllerContainer;
import org.apache.uima.analysis_engine.metadata.AnalysisEngineMetaData;
import org.apache.uima.cas.CAS;
import org.apache.uima.flow.*;
import org.apache.uima.flow.impl.FlowControllerContext_impl;
import org.apache.uima.resource.ConfigurableResource;

/** A flow controller. The delegates run elsewhere, so a flow's CAS is filled anew before each step. */
final class Flows extends Component {
  private final FlowControllerContainer controller = new FlowControllerContainer();
  /** The flows under way: that of a multiplier's output lies on that of its input. */
  private final List<FlowContainer> flows = new ArrayList<>();
  private final List<CasReader> inputs = new ArrayList<>();
  private Types types;

  Flows(Setup setup, Wire wire) throws Exception {
    AnalysisEngineMetaData aggregate = (AnalysisEngineMetaData) parse(wire.readString(), null);
    Map<String, AnalysisEngineMetaData> delegates = new LinkedHashMap<>();
    for (int left = wire.readInt(); left > 0; left--) {
      delegates.put(wire.readString(), (AnalysisEngineMetaData) parse(wire.readString(), null));
    }
    FlowControllerContext_impl context =
        new FlowControllerContext_impl(setup.root, setup.key, setup.sofaMappings, delegates, aggregate);
    controller.initialize(setup.description, setup.parameters(context));
  }

  @Override
  ConfigurableResource resource() {
    return controller;
  }

  @Override
  void answer(String call, Wire wire, Map<Integer, Types> typeSystems) throws Exception {
    switch (call) {
      case "begin": begin(typeSystems.get(wire.readInt()), wire.readInt(), wire); break;
      case "step": step(wire.readInt(), wire); break;
      case "goesOn": wire.write(goesOn(wire.readInt(), wire.readString(), wire.readString()) ? 1 : 0); break;
      case "abort": abortAbove(wire.readInt()); break;
      case "collectionProcessComplete": controller.collectionProcessComplete(); break;
      default: throw new IllegalArgumentException(call);
    }
  }

  private void begin(Types given, int depth, Wire wire) throws Exception {
    abortAbove(depth);
    types = given;
    String producedBy = wire.readString();
    CasReader input = types.read(wire);
    CAS cas = input.cas;
    flows.add(depth == 0 ? controller.computeFlow(cas) : flows.get(depth - 1).newCasProduced(cas, producedBy));
    inputs.add(input);
    next(depth, wire);
  }

  private void step(int depth, Wire wire) throws Exception {
    inputs.set(depth, new CasReader(inputs.get(depth).cas, types.layout, wire));
    next(depth, wire);
  }

  /** Answers with the keys to visit, none at the end, whether the CAS is dropped, and the CAS. */
  private void next(int depth, Wire wire) throws Exception {
    Step step = flows.get(depth).next();
    Collection<String> keys = Collections.emptyList();
    if (step instanceof SimpleStep) keys = Collections.singleton(((SimpleStep) step).getAnalysisEngineKey());
    if (step instanceof ParallelStep) keys = ((ParallelStep) step).getAnalysisEngineKeys();
    wire.write(keys.size());
    keys.forEach(wire::write);
    wire.write(!(step instanceof FinalStep) ? null : ((FinalStep) step).getForceCasToBeDropped() ? "drop" : "keep");
    new CasWriter(inputs.get(depth)).write(wire);
    if (step instanceof FinalStep) pop();
  }

  private boolean goesOn(int depth, String key, String message) {
    return flows.get(depth).continueOnFailure(key, new AnalysisEngineProcessException(new Exception(message)));
  }

  private void abortAbove(int count) {
    while (flows.size() > count) pop().aborted();
  }

  private FlowContainer pop() {
    types.release(inputs.remove(inputs.size() - 1).cas);
    return flows.remove(flows.size() - 1);
  }
}
