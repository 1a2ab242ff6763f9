package spanlight.bridge;

import static spanlight.bridge.Layout.*;

import java.util.ArrayList;
import java.util.List;
import org.apache.uima.cas.*;

/** Fills a CAS from the image of Spanlight's heap. */
final class CasReader {
  final CAS cas;
  final Layout layout;
  final int[] cells;
  /** By address. */
  final FeatureStructure[] structures;
  private final String[] strings;
  private final List<CAS> views = new ArrayList<>();

  CasReader(CAS cas, Layout layout, Wire wire) {
    this.cas = cas;
    this.layout = layout;
    cells = wire.readInts();
    strings = wire.readStrings();
    structures = new FeatureStructure[cells.length];
    cas.setCurrentComponentInfo(null);
    cas.reset();
    List<int[]> members = new ArrayList<>();
    for (int left = wire.readInt(); left > 0; left--) {
      String name = wire.readString();
      CAS view = views.isEmpty() ? cas : cas.createView(name);
      views.add(view);
      readSofa(view, wire.readInt());
      members.add(wire.readInts());
    }
    for (int address = 1; address < cells.length; ) address += create(address);
    for (int address = 1; address < cells.length; address++) {
      if (structures[address] != null) fill(address);
    }
    for (FeatureStructure structure : structures) JavaObjects.load(structure);
    for (int i = 0; i < views.size(); i++) {
      for (int address : members.get(i)) views.get(i).addFsToIndexes(structures[address]);
    }
  }

  private void readSofa(CAS view, int sofa) {
    if (sofa == 0) return;
    String mimeType = string(sofa + SOFA_MIME_TYPE);
    if (string(sofa + SOFA_STRING) != null) {
      view.setSofaDataString(string(sofa + SOFA_STRING), mimeType);
      // Setting the text has made one, but the heap brings its own, which may be of a subtype.
      view.removeFsFromIndexes(view.getDocumentAnnotation());
    } else if (string(sofa + SOFA_URI) != null) {
      view.setSofaDataURI(string(sofa + SOFA_URI), mimeType);
    } else if (cells[sofa + SOFA_ARRAY] != 0) {
      create(cells[sofa + SOFA_ARRAY]);
      view.setSofaDataArray(structures[cells[sofa + SOFA_ARRAY]], mimeType);
    }
    structures[sofa] = view.getSofa();
  }

  /** Gives the number of cells that the structure takes. */
  private int create(int address) {
    Shape shape = layout.shapes[cells[address]].in(cas.getTypeSystem());
    if (structures[address] == null) {
      int sofa = shape.hasSofa ? cells[address + SOFA] : 0;
      CAS view = sofa == 0 ? cas : views.get(cells[sofa + SOFA_NUM] - 1);
      structures[address] =
          shape.elements == null ? view.createFS(shape.type) : createArray(shape.elements, cells[address + LENGTH]);
    }
    return shape.elements == null ? shape.size : shape.arraySize(cells[address + LENGTH]);
  }

  private FeatureStructure createArray(Kind kind, int length) {
    switch (kind) {
      case BOOLEAN: return cas.createBooleanArrayFS(length);
      case BYTE: return cas.createByteArrayFS(length);
      case SHORT: return cas.createShortArrayFS(length);
      case INTEGER: return cas.createIntArrayFS(length);
      case LONG: return cas.createLongArrayFS(length);
      case FLOAT: return cas.createFloatArrayFS(length);
      case DOUBLE: return cas.createDoubleArrayFS(length);
      case STRING: return cas.createStringArrayFS(length);
      default: return cas.createArrayFS(length);
    }
  }

  private void fill(int address) {
    Shape shape = layout.shapes[cells[address]];
    if (shape.elements != null) {
      for (int i = 0; i < cells[address + LENGTH]; i++) setElement(address, i, shape.elements);
    } else if (!shape.isSofa()) {
      for (int i = shape.hasSofa ? 1 : 0; i < shape.features.length; i++) {
        setFeature(structures[address], shape.features[i], shape.kinds[i], address + shape.offsets[i]);
      }
    }
  }

  private void setFeature(FeatureStructure target, Feature feature, Kind kind, int cell) {
    switch (kind) {
      case BOOLEAN: target.setBooleanValue(feature, cells[cell] != 0); break;
      case BYTE: target.setByteValue(feature, (byte) cells[cell]); break;
      case SHORT: target.setShortValue(feature, (short) cells[cell]); break;
      case INTEGER: target.setIntValue(feature, cells[cell]); break;
      case LONG: target.setLongValue(feature, wide(cell)); break;
      case FLOAT: target.setFloatValue(feature, Float.intBitsToFloat(cells[cell])); break;
      case DOUBLE: target.setDoubleValue(feature, Double.longBitsToDouble(wide(cell))); break;
      case STRING: if (string(cell) != null) target.setStringValue(feature, string(cell)); break;
      default: if (cells[cell] != 0) target.setFeatureValue(feature, structures[cells[cell]]);
    }
  }

  @SuppressWarnings({"rawtypes", "unchecked"}) // ArrayFS is generic in UIMA 3 only.
  private void setElement(int address, int index, Kind kind) {
    FeatureStructure array = structures[address];
    int cell = address + ELEMENTS + (kind == Kind.BYTE ? index / 4 : index * kind.cells());
    switch (kind) {
      case BOOLEAN: ((BooleanArrayFS) array).set(index, cells[cell] != 0); break;
      case BYTE: ((ByteArrayFS) array).set(index, (byte) (cells[cell] >> 8 * (index % 4))); break;
      case SHORT: ((ShortArrayFS) array).set(index, (short) cells[cell]); break;
      case INTEGER: ((IntArrayFS) array).set(index, cells[cell]); break;
      case LONG: ((LongArrayFS) array).set(index, wide(cell)); break;
      case FLOAT: ((FloatArrayFS) array).set(index, Float.intBitsToFloat(cells[cell])); break;
      case DOUBLE: ((DoubleArrayFS) array).set(index, Double.longBitsToDouble(wide(cell))); break;
      case STRING: ((StringArrayFS) array).set(index, string(cell)); break;
      default: ((ArrayFS) array).set(index, structures[cells[cell]]);
    }
  }

  private long wide(int cell) {
    return (long) cells[cell + 1] << 32 | cells[cell] & 0xffffffffL;
  }

  private String string(int cell) {
    return strings[cells[cell]];
  }
}
