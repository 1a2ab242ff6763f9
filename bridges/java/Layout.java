package spanlight.bridge;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.Feature;
import org.apache.uima.cas.Type;
import org.apache.uima.cas.TypeSystem;

/** Where Spanlight's heap keeps the values of each type. See core/cas/heap.ts. */
final class Layout {
  enum Kind {
    BOOLEAN, BYTE, SHORT, INTEGER, LONG, FLOAT, DOUBLE, STRING, REFERENCE;

    int cells() {
      return this == LONG || this == DOUBLE ? 2 : 1;
    }
  }

  static final class Shape {
    final int code;
    final String name;
    final int size;
    /** Null unless it is an array. */
    final Kind elements;
    final boolean hasSofa;
    final String[] featureNames;
    final Kind[] kinds;
    final int[] offsets;
    Type type;
    Feature[] features;

    Shape(int code, Wire wire) {
      this.code = code;
      name = wire.readString();
      size = wire.readInt();
      elements = kind(wire.readString());
      hasSofa = wire.readInt() != 0;
      featureNames = wire.readStrings();
      offsets = wire.readInts();
      kinds = new Kind[offsets.length];
      for (int i = 0; i < kinds.length; i++) kinds[i] = kind(wire.readString());
    }

    boolean isSofa() {
      return name.equals(CAS.TYPE_NAME_SOFA);
    }

    int arraySize(int length) {
      return ELEMENTS + (elements == Kind.BYTE ? (length + 3) / 4 : length * elements.cells());
    }

    /** A multiplier's CASes have a type system of their own, equal to the others'. */
    Shape in(TypeSystem types) {
      Type wanted = types.getType(name);
      if (wanted == type) return this;
      type = wanted;
      features = new Feature[offsets.length];
      for (int i = 0; i < features.length; i++) features[i] = type.getFeatureByBaseName(featureNames[i]);
      return this;
    }
  }

  static final int LENGTH = 1;
  static final int ELEMENTS = 2;
  static final int SOFA = 1;
  static final int SOFA_NUM = 1;
  static final int SOFA_MIME_TYPE = 3;
  static final int SOFA_ARRAY = 4;
  static final int SOFA_STRING = 5;
  static final int SOFA_URI = 6;

  final Shape[] shapes;
  private final Map<String, Shape> byName = new HashMap<>();

  Layout(Wire wire) {
    shapes = new Shape[wire.readInt()];
    for (int code = 0; code < shapes.length; code++) {
      shapes[code] = new Shape(code, wire);
      byName.put(shapes[code].name, shapes[code]);
    }
  }

  Shape shapeOf(Type type) {
    Shape shape = byName.get(type.getName().endsWith("[]") ? CAS.TYPE_NAME_FS_ARRAY : type.getName());
    if (shape == null) throw new IllegalStateException("no descriptor declares the type " + type.getName());
    return shape;
  }

  private static Kind kind(String name) {
    return name == null ? null : Kind.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
