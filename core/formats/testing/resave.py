"""dkpro-cassis reads a CAS and saves it again. Each line of the list holds a type system, an input and an output."""

import sys
import warnings
from pathlib import Path

import cassis

warnings.simplefilter("ignore")
for line in Path(sys.argv[1]).read_text().splitlines():
    types, source, target = map(Path, line.split("\t"))
    try:
        with source.open("rb") as stream:
            if source.suffix == ".json":
                cas = cassis.load_cas_from_json(stream)
            else:
                cas = cassis.load_cas_from_xmi(stream, cassis.load_typesystem(types))
        (cas.to_json if target.suffix == ".json" else cas.to_xmi)(target)
    except Exception as error:
        print(f"{source}: {error!r}")
