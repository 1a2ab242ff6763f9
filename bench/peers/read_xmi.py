"""dkpro-cassis reads a folder of XMI files, and prints how many annotations they hold."""

import sys
from pathlib import Path

import cassis

folder = Path(sys.argv[1])
# dkpro-cassis cannot read a feature whose range is a subtype of String.
declared = (folder / "typesystem.xml").read_text(encoding="utf-8")
types = cassis.load_typesystem(declared.replace(">example.PersonTitleKind</rangeTypeName>", ">uima.cas.String</rangeTypeName>"))
files = sorted(folder.glob("*.xmi"))
print(sum(len(cassis.load_cas_from_xmi(file, types).select("uima.tcas.Annotation")) for file in files))
