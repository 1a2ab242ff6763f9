"""One of Spanlight's type systems as cassis types, and where its heap keeps their values. See core/cas/heap.ts."""

import re
import struct
import warnings
from bisect import bisect_left

from cassis import TypeSystem

LENGTH, ELEMENTS = 1, 2
SOFA, BEGIN, END = 1, 2, 3

FORMATS = {kind: struct.Struct("<" + code) for kind, code in {"long": "q", "float": "f", "double": "d"}.items()}
CELL = struct.Struct("<i")


class ContractError(Exception):
    """A component has done what Spanlight does not allow. The message is a whole sentence."""


class Shape:
    def __init__(self, code, layout):
        self.code = code
        self.name = layout["name"]
        self.size = layout["size"]
        self.kind = layout["kind"]
        self.last_code = layout["lastCode"]
        self.has_sofa = layout["hasSofa"]
        self.is_annotation = layout["isAnnotation"]
        self.allowed_values = layout.get("allowedValues")
        self.cells = 2 if self.kind in ("long", "double") else 1
        self.format = FORMATS.get(self.kind, CELL)
        self.elements = None
        self.features = []

    def size_with(self, length):
        return ELEMENTS + ((length + 3) // 4 if self.elements.kind == "byte" else length * self.elements.cells)

    def subsumes(self, other):
        return self.code <= other.code <= self.last_code


class Types:
    def __init__(self, layouts):
        self.shapes = [Shape(code, layout) for code, layout in enumerate(layouts)]
        self.by_name = {shape.name: shape for shape in self.shapes}
        self.typesystem = TypeSystem()
        built_in = {each.name for each in self.typesystem.get_types(built_in=True)}
        for shape, layout in zip(self.shapes, layouts):
            if shape.name not in built_in and shape.kind == "reference":
                self.typesystem.create_type(shape.name, layout["supertype"])
        for shape, layout in zip(self.shapes, layouts):
            if "elements" in layout:
                shape.elements = self.shapes[layout["elements"]]
            for feature in layout["features"]:
                self._add_feature(shape, feature)

    def _add_feature(self, shape, feature):
        name, range_ = feature["name"], self.shapes[feature["range"]]
        attribute = name + "_" if name in ("type", "self") else name
        shape.features.append((attribute, range_, feature["offset"]))
        if not feature["isOwn"] or shape.name.startswith("uima.cas."):
            return
        domain = self.typesystem.get_type(shape.name)
        if domain.get_feature(attribute) is not None:
            return
        elements = self.shapes[feature["elementType"]].name if "elementType" in feature else None
        # cassis cannot read or write a subtype of String. The allowed values are checked on the way back.
        range_name = "uima.cas.String" if range_.kind == "string" else range_.name
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.typesystem.create_feature(domain, name, range_name, elements, None, feature["isShared"])


class Offsets:
    """Python counts code points, and UIMA counts UTF-16 units."""

    def __init__(self, text):
        self._points = [match.start() for match in re.finditer("[\U00010000-\U0010ffff]", text or "")]
        self._units = [point + count for count, point in enumerate(self._points)]

    def to_points(self, unit):
        return unit - bisect_left(self._units, unit)

    def to_units(self, point):
        return point + bisect_left(self._points, point)
