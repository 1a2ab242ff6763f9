package spanlight.bridge;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.uima.UIMAFramework;
import org.apache.uima.UimaContextAdmin;
import org.apache.uima.flow.FlowControllerDescription;
import org.apache.uima.resource.*;
import org.apache.uima.resource.metadata.*;
import org.apache.uima.util.*;

/** What all kinds of component share: a place in a pipeline, and a life cycle. */
abstract class Component {
  /** A component's descriptor and its surroundings, as the call "start" gives them. */
  static final class Setup {
    final ResourceCreationSpecifier description;
    final UimaContextAdmin root;
    /** Unique in the JVM, since UIMA files resource bindings under it. */
    final String key;
    final Map<String, String> sofaMappings = new HashMap<>();

    Setup(int id, Types types, Wire wire) throws Exception {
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

    Map<String, Object> parameters(UimaContextAdmin context) {
      Map<String, Object> parameters = new HashMap<>();
      parameters.put(Resource.PARAM_UIMA_CONTEXT, context);
      parameters.put(Resource.PARAM_RESOURCE_MANAGER, root.getResourceManager());
      return parameters;
    }
  }

  static Component start(int id, Types types, Wire wire) throws Exception {
    Setup setup = new Setup(id, types, wire);
    return setup.description instanceof FlowControllerDescription ? new Flows(setup, wire) : new Engine(setup);
  }

  static XMLizable parse(String xml, File folder) throws InvalidXMLException {
    ByteArrayInputStream bytes = new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8));
    return UIMAFramework.getXMLParser().parse(new XMLInputSource(bytes, folder));
  }

  abstract ConfigurableResource resource();

  /** Answers a call that only this kind knows. */
  abstract void answer(String call, Wire wire, Map<Integer, Types> typeSystems) throws Exception;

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
