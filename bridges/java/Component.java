package spanlight.bridge;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.uima.UIMAFramework;
import org.apache.uima.UimaContextAdmin;
import org.apache.uima.cas.*;
import org.apache.uima.cas.impl.CASImpl;
import org.apache.uima.collection.CasInitializerDescription;
import org.apache.uima.collection.CollectionReaderDescription;
import org.apache.uima.flow.FlowControllerDescription;
import org.apache.uima.resource.*;
import org.apache.uima.resource.metadata.*;
import org.apache.uima.util.*;

/** What all kinds of component share: a place in a pipeline, and a life cycle. */
abstract class Component {
  /** A component's descriptor and its surroundings, as the call "start" gives them. */
  static final class Setup {
    final ResourceCreationSpecifier description;
    final Types types;
    final UimaContextAdmin root;
    /** Unique in the JVM, since UIMA files resource bindings under it. */
    final String key;
    final Map<String, String> sofaMappings = new HashMap<>();

    Setup(int id, Types types, Wire wire) throws Exception {
      this.types = types;
      key = wire.readString() + "#" + id;
      ResourceManager manager = types.manager(wire.readInt());
      manager.setDataPath(wire.readString());
      description = (ResourceCreationSpecifier) parse(wire.readString(), new File(wire.readString()));
      for (int left = wire.readInt(); left > 0; left--) sofaMappings.put(wire.readString(), wire.readString());
      root = UIMAFramework.newUimaContext(UIMAFramework.getLogger(), manager, UIMAFramework.newConfigurationManager());
      Settings settings = UIMAFramework.getResourceSpecifierFactory().createSettings();
      settings.load(new ByteArrayInputStream(wire.readString().getBytes(StandardCharsets.UTF_8)));
      root.setExternalOverrides(settings);
    }

    Map<String, Object> parameters() {
      return parameters(root.createChild(key, sofaMappings));
    }

    Map<String, Object> parameters(UimaContextAdmin context) {
      Map<String, Object> parameters = new HashMap<>();
      parameters.put(Resource.PARAM_UIMA_CONTEXT, context);
      parameters.put(Resource.PARAM_RESOURCE_MANAGER, root.getResourceManager());
      return parameters;
    }
  }

  static Component start(int id, Types types, Wire wire, Map<Integer, Component> others) throws Exception {
    Setup setup = new Setup(id, types, wire);
    if (setup.description instanceof FlowControllerDescription) return new Flows(setup, wire);
    if (setup.description instanceof CasInitializerDescription) return new Initializer(setup);
    if (!(setup.description instanceof CollectionReaderDescription)) return new Engine(setup);
    return new Reader(setup, (Initializer) others.get(wire.readInt()));
  }

  /** The whole CAS for a component that names its views, and else the view that it knows as the initial one. */
  static CAS viewToFill(CAS cas, Resource filler, ProcessingResourceMetaData about) {
    ComponentInfo info = filler.getUimaContextAdmin().getComponentInfo();
    String name = info.mapToSofaID(CAS.NAME_DEFAULT_SOFA);
    boolean exists = name.equals(CAS.NAME_DEFAULT_SOFA);
    for (Iterator<? extends SofaFS> each = cas.getSofaIterator(); each.hasNext(); ) {
      exists |= each.next().getSofaID().equals(name);
    }
    cas.setCurrentComponentInfo(info);
    if (about.isSofaAware()) return ((CASImpl) cas).getBaseCAS();
    return exists ? cas.getView(CAS.NAME_DEFAULT_SOFA) : cas.createView(CAS.NAME_DEFAULT_SOFA);
  }

  static XMLizable parse(String xml, File folder) throws InvalidXMLException {
    ByteArrayInputStream bytes = new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8));
    return UIMAFramework.getXMLParser().parse(new XMLInputSource(bytes, folder));
  }

  abstract ConfigurableResource resource();

  /** Answers a call that only this kind knows. */
  abstract void answer(String call, Wire wire, Map<Integer, Types> typeSystems) throws Exception;

  void destroy() throws Exception {
    resource().destroy();
  }

  void reconfigure(String xml) throws Exception {
    ResourceMetaData changed = ((ResourceCreationSpecifier) parse(xml, null)).getMetaData();
    ConfigurationParameterDeclarations declared = changed.getConfigurationParameterDeclarations();
    ConfigurationParameterSettings values = changed.getConfigurationParameterSettings();
    for (ConfigurationParameter each : declared.getConfigurationParameters()) {
      resource().setConfigParameterValue(each.getName(), values.getParameterValue(each.getName()));
    }
    for (ConfigurationGroup group : declared.getConfigurationGroups()) {
      List<ConfigurationParameter> all = new ArrayList<>(Arrays.asList(group.getConfigurationParameters()));
      all.addAll(Arrays.asList(declared.getCommonParameters()));
      for (String name : group.getNames()) {
        for (ConfigurationParameter each : all) {
          resource().setConfigParameterValue(name, each.getName(), values.getParameterValue(name, each.getName()));
        }
      }
    }
    resource().reconfigure();
  }
}
