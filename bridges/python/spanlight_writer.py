"""Writes a cassis CAS as an image of Spanlight's heap. cassis takes any value, so all are checked here."""

import operator
import struct

from spanlight_types import BEGIN, CELL, ELEMENTS, END, LENGTH, ContractError, Offsets

BITS = {"byte": 8, "short": 16, "integer": 32, "long": 64}


def wrong(where, range_, value):
    shown = getattr(getattr(value, "type", None), "name", None) or repr(value)[:80]
    takes = "one of " + ", ".join(range_.allowed_values) if range_.allowed_values else "a " + range_.name
    return ContractError(f"{where} takes {takes}, not {shown}.")


class CasWriter:
    """What came from Spanlight keeps its address, and the rest follows it."""

    def __init__(self, types, cas, home, source=None):
        self._types, self._cas, self._source = types, cas, source
        self._home = home.get_sofa()
        earlier = source.structures if source else {}
        self._addresses = {id(structure): address for address, structure in earlier.items()}
        self._size = len(source.cells) if source else 1
        self._found = list(earlier.values())
        self._strings = [None]
        self._offsets = {id(sofa): Offsets(sofa.sofaString) for sofa in cas.sofas}

    def write(self, reply):
        for sofa in self._cas.sofas:
            self._settle(sofa)
        views = [(view.sofa, [each for bag in view.type_index.values() for each in bag]) for view in self._cas.views]
        # cassis numbers structures as they are added, and that order breaks ties in the indexes.
        for member in sorted((each for _, members in views for each in members), key=lambda each: each.xmiID):
            self._reach(member)
        # The list grows on the way, so a long chain needs no recursion.
        for structure in self._found:
            self._visit(structure)
        self._heap = bytearray(4 * self._size)
        for structure in self._found:
            self._store(structure)
        reply.ints(self._heap).int(len(self._strings))
        for text in self._strings:
            reply.string(text)
        reply.int(len(views))
        for sofa, members in views:
            addresses = sorted({self._addresses[id(member)] for member in members})
            reply.string(sofa.sofaID).int(self._addresses.get(id(sofa), 0))
            reply.ints(struct.pack(f"<{len(addresses)}i", *addresses))

    def _settle(self, sofa):
        before = self._source.texts.get(sofa.sofaID) if self._source else None
        if before is not None and sofa.sofaString != before:
            raise ContractError(f'the text of the view "{sofa.sofaID}" cannot be changed. Create a new view for it.')
        if before is None and sofa.sofaString is not None:
            document = self._cas.get_view(sofa.sofaID).get_document_annotation()
            document.begin, document.end = 0, len(sofa.sofaString)
            document.language = document.language or "x-unspecified"
        if sofa.sofaNum > 1 or sofa.sofaURI is not None or sofa.sofaArray is not None:
            self._reach(sofa)

    def _shape_of(self, structure):
        shape = self._types.by_name.get(structure.type.name)
        if shape is None:
            raise ContractError(f"the type {structure.type.name} is declared in no descriptor.")
        return shape

    def _reach(self, structure):
        if id(structure) not in self._addresses:
            self._addresses[id(structure)] = self._size
            self._size += self._size_of(structure)
            self._found.append(structure)

    def _size_of(self, structure):
        shape = self._shape_of(structure)
        return shape.size_with(len(elements_of(structure))) if shape.elements else shape.size

    def _visit(self, structure):
        shape = self._shape_of(structure)
        if shape.has_sofa and id(structure.sofa) not in self._offsets:
            if structure.sofa is not None:
                raise ContractError(f"a {shape.name} belongs to another CAS.")
            structure.sofa = self._home
        if shape.elements:
            self._move_if_resized(structure)
            for element in elements_of(structure) if shape.elements.kind == "reference" else ():
                self._follow(element, shape.elements, shape.name)
        for name, range_, _ in shape.features:
            if range_.kind != "reference":
                continue
            value = getattr(structure, name)
            if range_.elements and isinstance(value, (list, tuple, bytes)):
                value = self._types.typesystem.get_type(range_.name)(elements=list(value))
                setattr(structure, name, value)
            self._follow(value, range_, f"{shape.name}:{name}")

    def _follow(self, value, range_, where):
        if value is None:
            return
        if not hasattr(value, "xmiID") or not range_.subsumes(self._shape_of(value)):
            raise wrong(where, range_, value)
        self._reach(value)

    def _move_if_resized(self, array):
        """An array's elements are a list in cassis, which can grow. An empty copy keeps the old place whole."""
        address = self._addresses[id(array)]
        if not self._is_old(address) or self._source.cells[address + LENGTH] == len(elements_of(array)):
            return
        filler = array.type(elements=[None] * self._source.cells[address + LENGTH])
        self._addresses[id(filler)] = address
        self._found.append(filler)
        self._addresses[id(array)] = self._size
        self._size += self._size_of(array)

    def _is_old(self, address):
        return self._source is not None and address < len(self._source.cells)

    def _store(self, structure):
        shape, address = self._shape_of(structure), self._addresses[id(structure)]
        CELL.pack_into(self._heap, 4 * address, shape.code)
        for name, range_, offset in shape.features:
            self._put(4 * (address + offset), range_, getattr(structure, name), shape, name)
        if shape.elements:
            CELL.pack_into(self._heap, 4 * (address + LENGTH), len(elements_of(structure)))
            self._store_elements(4 * (address + ELEMENTS), shape, elements_of(structure))
        if shape.is_annotation:
            struct.pack_into("<2i", self._heap, 4 * (address + BEGIN), *self._span_of(structure, address))

    def _store_elements(self, start, shape, elements):
        for index, value in enumerate(elements):
            if shape.elements.kind != "byte":
                self._put(start + 4 * index * shape.elements.cells, shape.elements, value, shape, "elements")
            elif value is None or value in range(-128, 256):
                self._heap[start + index] = int(value or 0) & 0xFF
            else:
                raise wrong(shape.name, shape.elements, value)

    def _span_of(self, annotation, address):
        begin, end, text = annotation.begin or 0, annotation.end or 0, annotation.sofa.sofaString
        if self._is_old(address) and self._source.span_in_points(address) == (begin, end):
            return self._source.cells[address + BEGIN], self._source.cells[address + END]
        if not 0 <= begin <= end or (text is not None and end > len(text)):
            name, length = annotation.type.name, len(text or "")
            raise ContractError(f"a {name} cannot span {begin} to {end} in a text of {length} characters.")
        to_units = self._offsets[id(annotation.sofa)].to_units
        return to_units(begin), to_units(end)

    def _put(self, at, range_, value, shape, name):
        if value is None:
            return
        try:
            range_.format.pack_into(self._heap, at, self._encoded(range_, value))
        except (TypeError, ValueError, OverflowError, struct.error):
            raise wrong(f"{shape.name}:{name}", range_, value) from None

    def _encoded(self, range_, value):
        if range_.kind == "reference":
            return self._addresses[id(value)]
        if range_.kind == "string":
            if not isinstance(value, str) or (range_.allowed_values and value not in range_.allowed_values):
                raise ValueError
            self._strings.append(value)
            return len(self._strings) - 1
        if range_.kind == "boolean":
            return (False, True).index(value)
        if range_.kind in BITS and not -(limit := 1 << BITS[range_.kind] - 1) <= operator.index(value) < limit:
            raise ValueError
        return value


def elements_of(array):
    return () if array.elements is None else array.elements
