# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks that each folder of plugin/ includes only those below it in docs/architecture.md, and that the upper
folders have no circle among their own files."""
import graphlib
import re
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
WITHOUT_CIRCLES = ("ui", "output", "survey", "gather", "problems", "events", "routes", "packet")


def faults() -> Iterator[str]:
    order = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs" / "architecture.md").read_text(), re.MULTILINE)
    uses: dict[str, set[str]] = {}
    for path in sorted((ROOT / "plugin").glob("*/*.[ch]")):
        own = path.parent.name
        for folder, name in re.findall(r'#include "(\w+)/(\w+)\.h"', path.read_text()):
            if own not in order or folder not in order or order.index(folder) < order.index(own):
                yield f"{path.relative_to(ROOT)} includes {folder}/{name}.h, which is not below it"
            elif folder == own and name != path.stem and own in WITHOUT_CIRCLES:
                uses.setdefault(f"{own}/{path.stem}", set()).add(f"{folder}/{name}")
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "These include each other: " + ", ".join(error.args[1])


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
