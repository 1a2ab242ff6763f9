package spanlight.bridge;

import static spanlight.bridge.Layout.*;

import java.util.*;
import org.apache.uima.cas.*;

/** Writes a CAS as an image of Spanlight's heap. What came from there keeps its address, and the rest follows it. */
final class CasWriter {
  private final CAS cas;
  private final Layout layout;
  /** By UIMA's own id, which rises in the order of creation. That order breaks ties in the indexes. */
  private final Map<Integer, FeatureStructure> found = new TreeMap<>();
  private final Map<Integer, Integer> addresses = new HashMap<>();
  private final Deque<FeatureStructure> unvisited = new ArrayDeque<>();
  private final List<String> strings = new ArrayList<>(Collections.singleton((String) null));
  private int size = 1;
  private int[] cells;

  CasWriter(CAS cas, Layout layout) {
    this.cas = cas;
    this.layout = layout;
    cas.setCurrentComponentInfo(null);
  }

  CasWriter(CasReader input) {
    this(input.cas, input.layout);
    size = input.cells.length;
    for (int address = 1; address < size; address++) {
      if (input.structures[address] == null) continue;
      addresses.put(idOf(input.structures[address]), address);
      reach(input.structures[address]);
    }
  }

  void write(Wire wire) {
    // The initial view comes first, and may have no Sofa.
    Map<Integer, SofaFS> sofas = new TreeMap<>(Collections.singletonMap(1, (SofaFS) null));
    for (Iterator<? extends SofaFS> each = cas.getSofaIterator(); each.hasNext(); ) {
      SofaFS sofa = each.next();
      sofas.put(sofa.getSofaRef(), sofa);
    }
    Map<SofaFS, List<FeatureStructure>> views = new LinkedHashMap<>();
    for (SofaFS sofa : sofas.values()) {
      reach(sofa);
      views.put(sofa, membersOf(sofa == null ? cas.getView(CAS.NAME_DEFAULT_SOFA) : cas.getView(sofa)));
    }
    while (!unvisited.isEmpty()) visit(unvisited.pop());
    found.forEach(this::allocate);
    cells = new int[size];
    found.values().forEach(this::store);

    wire.write(cells, size).write(strings.size());
    strings.forEach(wire::write);
    wire.write(views.size());
    views.forEach((sofa, members) -> {
      int[] indexed = members.stream().mapToInt(this::addressOf).sorted().distinct().toArray();
      wire.write(sofa == null ? CAS.NAME_DEFAULT_SOFA : sofa.getSofaID());
      wire.write(addressOf(sofa)).write(indexed, indexed.length);
    });
  }

  private List<FeatureStructure> membersOf(CAS view) {
    List<FeatureStructure> members = new ArrayList<>();
    for (Shape shape : layout.shapes) {
      // In UIMA 2, arrays are not among the subtypes of TOP.
      if (!shape.name.equals(CAS.TYPE_NAME_TOP) && shape.elements == null) continue;
      view.getIndexRepository().getAllIndexedFS(shape.in(cas.getTypeSystem()).type).forEachRemaining(members::add);
    }
    members.forEach(this::reach);
    return members;
  }

  private int idOf(FeatureStructure structure) {
    return cas.getLowLevelCAS().ll_getFSRef(structure);
  }

  private int addressOf(FeatureStructure structure) {
    return structure == null ? 0 : addresses.get(idOf(structure));
  }

  private Shape shapeOf(FeatureStructure structure) {
    return layout.shapeOf(structure.getType()).in(cas.getTypeSystem());
  }

  private void reach(FeatureStructure structure) {
    if (structure != null && found.put(idOf(structure), structure) == null) unvisited.push(structure);
  }

  @SuppressWarnings("rawtypes") // ArrayFS is generic in UIMA 3 only.
  private void visit(FeatureStructure structure) {
    JavaObjects.save(structure);
    Shape shape = shapeOf(structure);
    if (shape.elements == Kind.REFERENCE) {
      ArrayFS array = (ArrayFS) structure;
      for (int i = 0; i < array.size(); i++) reach(array.get(i));
    }
    for (int i = 0; i < shape.kinds.length; i++) {
      if (shape.kinds[i] == Kind.REFERENCE) reach(structure.getFeatureValue(shape.features[i]));
    }
  }

  @SuppressWarnings("rawtypes")
  private static int lengthOf(FeatureStructure array) {
    return ((CommonArrayFS) array).size();
  }

  private void allocate(int id, FeatureStructure structure) {
    if (addresses.putIfAbsent(id, size) != null) return;
    Shape shape = shapeOf(structure);
    size += shape.elements == null ? shape.size : shape.arraySize(lengthOf(structure));
  }

  private void store(FeatureStructure structure) {
    Shape shape = shapeOf(structure);
    int address = addressOf(structure);
    cells[address] = shape.code;
    for (int i = 0; i < shape.kinds.length; i++) {
      storeFeature(structure, shape.features[i], shape.kinds[i], address + shape.offsets[i]);
    }
    if (shape.elements == null) return;
    cells[address + LENGTH] = lengthOf(structure);
    for (int i = 0; i < cells[address + LENGTH]; i++) storeElement(structure, i, shape.elements, address);
  }

  private void storeFeature(FeatureStructure source, Feature feature, Kind kind, int cell) {
    switch (kind) {
      case BOOLEAN: cells[cell] = source.getBooleanValue(feature) ? 1 : 0; break;
      case BYTE: cells[cell] = source.getByteValue(feature); break;
      case SHORT: cells[cell] = source.getShortValue(feature); break;
      case INTEGER: cells[cell] = source.getIntValue(feature); break;
      case LONG: storeWide(cell, source.getLongValue(feature)); break;
      case FLOAT: cells[cell] = Float.floatToRawIntBits(source.getFloatValue(feature)); break;
      case DOUBLE: storeWide(cell, Double.doubleToRawLongBits(source.getDoubleValue(feature))); break;
      case STRING: storeString(cell, source.getStringValue(feature)); break;
      default: cells[cell] = addressOf(source.getFeatureValue(feature));
    }
  }

  @SuppressWarnings("rawtypes")
  private void storeElement(FeatureStructure array, int index, Kind kind, int address) {
    int cell = address + ELEMENTS + (kind == Kind.BYTE ? index / 4 : index * kind.cells());
    switch (kind) {
      case BOOLEAN: cells[cell] = ((BooleanArrayFS) array).get(index) ? 1 : 0; break;
      case BYTE: cells[cell] |= (((ByteArrayFS) array).get(index) & 0xff) << 8 * (index % 4); break;
      case SHORT: cells[cell] = ((ShortArrayFS) array).get(index); break;
      case INTEGER: cells[cell] = ((IntArrayFS) array).get(index); break;
      case LONG: storeWide(cell, ((LongArrayFS) array).get(index)); break;
      case FLOAT: cells[cell] = Float.floatToRawIntBits(((FloatArrayFS) array).get(index)); break;
      case DOUBLE: storeWide(cell, Double.doubleToRawLongBits(((DoubleArrayFS) array).get(index))); break;
      case STRING: storeString(cell, ((StringArrayFS) array).get(index)); break;
      default: cells[cell] = addressOf(((ArrayFS) array).get(index));
    }
  }

  private void storeWide(int cell, long value) {
    cells[cell] = (int) value;
    cells[cell + 1] = (int) (value >> 32);
  }

  private void storeString(int cell, String value) {
    if (value == null) return;
    cells[cell] = strings.size();
    strings.add(value);
  }
}
