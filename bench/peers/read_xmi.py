"""dkpro-cassis reads a folder of XMI files, and prints how many annotations they hold."""

import sys
from pathlib import Path

import cassis

folder = Path(sys.argv[1])
types = cassis.load_typesystem(folder / "typesystem.xml")
files = sorted(folder.glob("*.xmi"))
print(sum(len(cassis.load_cas_from_xmi(file, types).select("uima.tcas.Annotation")) for file in files))
