package spanlight.bridge;

import org.apache.uima.cas.FeatureStructure;

/** In UIMA 3 a structure such as an FSArrayList keeps its content in Java objects, and in features only on request. */
final class JavaObjects {
  private static final Class<?> SERIALIZABLE = find();

  static void load(FeatureStructure structure) {
    call(structure, "_init_from_cas_data");
  }

  static void save(FeatureStructure structure) {
    call(structure, "_save_to_cas_data");
  }

  private static void call(FeatureStructure structure, String method) {
    if (SERIALIZABLE == null || !SERIALIZABLE.isInstance(structure)) return;
    try {
      SERIALIZABLE.getMethod(method).invoke(structure);
    } catch (ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
  }

  private static Class<?> find() {
    try {
      return Class.forName("org.apache.uima.UimaSerializable");
    } catch (ClassNotFoundException inUima2) {
      return null;
    }
  }
}
