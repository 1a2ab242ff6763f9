"""Makes a cassis CAS from the image of Spanlight's heap."""

from contextlib import suppress

from cassis import Cas
from spanlight_types import BEGIN, ELEMENTS, END, LENGTH, SOFA, Offsets

SOFA_STRING = 5


class CasReader:
    def __init__(self, types, request):
        self.types = types
        self.cells = request.ints()
        self._strings = [request.string() for _ in range(request.int())]
        self.cas = Cas(types.typesystem)
        self.structures = {}
        self.texts = {}
        self._offsets = {0: Offsets(None)}
        views = [self._read_view(request, number == 0) for number in range(request.int())]
        address = 1
        while address < len(self.cells):
            address += self._create(address)
        for address, structure in self.structures.items():
            self._fill(address, structure)
        for view, members in views:
            index = view._current_view
            # Cas.add would move a structure to the view, and anything with a feature called "sofa" too.
            add = getattr(index, "add_fs_to_indexes", None) or index.add_annotation_to_index
            for address in members:
                add(self.structures[address])

    def _read_view(self, request, is_initial):
        name, sofa, members = request.string(), request.int(), request.ints()
        view = self.cas if is_initial else self.cas.create_view(name)
        if sofa:
            self.structures[sofa] = view.get_sofa()
            self.texts[name] = self._strings[self.cells[sofa + SOFA_STRING]]
            self._offsets[sofa] = Offsets(self.texts[name])
        return view, members

    def _create(self, address):
        shape = self.types.shapes[self.cells[address]]
        if address not in self.structures:
            self.structures[address] = self.types.typesystem.get_type(shape.name)(xmiID=self.cas._get_next_xmi_id())
        return shape.size_with(self.cells[address + LENGTH]) if shape.elements else shape.size

    def _fill(self, address, structure):
        shape = self.types.shapes[self.cells[address]]
        if shape.elements:
            structure.elements = self._elements(address, shape.elements)
        elif shape.name == "uima.cas.Sofa":
            for name, range_, offset in shape.features:
                # cassis takes a text with half a surrogate pair, and only then fails to count it for its own writers.
                with suppress(UnicodeEncodeError):
                    setattr(structure, name, self._value(range_, address + offset))
        else:
            for name, range_, offset in shape.features:
                setattr(structure, name, self._value(range_, address + offset))
        if shape.is_annotation:
            structure.begin, structure.end = self.span_in_points(address)

    def span_in_points(self, address):
        to_points = self._offsets[self.cells[address + SOFA]].to_points
        return to_points(self.cells[address + BEGIN]), to_points(self.cells[address + END])

    def _elements(self, address, range_):
        start, length = address + ELEMENTS, self.cells[address + LENGTH]
        if range_.kind == "byte":
            return list(self.cells[start : start + (length + 3) // 4].tobytes()[:length])
        return [self._value(range_, start + index * range_.cells) for index in range(length)]

    def _value(self, range_, cell):
        if range_.kind == "reference":
            return self.structures.get(self.cells[cell])
        if range_.kind == "string":
            return self._strings[self.cells[cell]]
        if range_.kind == "boolean":
            return self.cells[cell] != 0
        return range_.format.unpack_from(self.cells, 4 * cell)[0]
