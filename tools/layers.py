# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks the shape of plugin/: no layer uses one above it, and no modules use each other in a circle.

A module is a .c file with its header. Includes alone would miss a circle that a shared header hides, so calls are
followed to the module that defines the function."""
import functools
import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterator

LAYERS = ("dissect", "track", "model", "report")
COMMENT_OR_STRING = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", re.DOTALL)
DEFINITION = re.compile(r"^(?!static (?!inline))\w[^\n(;=]*?\b(\w+)\([^;{]*\)\n\{", re.MULTILINE)
STATIC = re.compile(r"^static [^\n(;=]*?\b(\w+)\(", re.MULTILINE)
NAME = re.compile(r"(?<![\w.])(?<!->)(\w+)(\(?)")

Graph = dict[str, set[str]]


def module_of(path: Path, plugin: Path) -> str:
    return path.relative_to(plugin).with_suffix("").as_posix()


@functools.cache
def includes_of(path: Path) -> set[str]:
    return set(re.findall(r'#include "([\w/]+)\.h"', path.read_text()))


@functools.cache
def names_in(header: Path) -> set[str]:
    return set(re.findall(r"(\w+)\(", header.read_text()))


def declared_for(module: str, plugin: Path) -> set[str]:
    """The functions that the module's headers declare, and the headers that those include."""
    seen: set[Path] = set()
    waiting = list(plugin.glob(f"{module}.[ch]"))
    while waiting:
        path = waiting.pop()
        if path not in seen and path.exists():
            seen.add(path)
            waiting += [plugin / f"{header}.h" for header in includes_of(path)]
    return {name for path in seen if path.suffix == ".h" for name in names_in(path)}


def calls_between(plugin: Path) -> Graph:
    """From each module to those whose functions it calls."""
    code: dict[str, str] = defaultdict(str)
    for path in plugin.rglob("*.[ch]"):
        code[module_of(path, plugin)] += COMMENT_OR_STRING.sub("", path.read_text())
    homes = {name: module for module, text in code.items() for name in DEFINITION.findall(text)}
    calls: Graph = {}
    for module, text in code.items():
        bodies = "".join(re.findall(r"^\{.*?^\}|^(?:static|const) [^(\n]*= \{.*?\};", text, re.MULTILINE | re.DOTALL))
        # A name without parentheses is taken for a variable, unless it has an underscore, as callbacks do.
        names = {name for name, call in NAME.findall(bodies) if call or "_" in name} - set(STATIC.findall(text))
        calls[module] = {homes[name] for name in names & declared_for(module, plugin) if name in homes} - {module}
    return calls


def rank(module: str) -> int:
    layer = module.split("/")[0]
    return LAYERS.index(layer) if layer in LAYERS else len(LAYERS)


def circles(graph: Graph) -> Iterator[list[str]]:
    """Each circle is cut once it is found, so that the next can be."""
    graph = {module: set(used) for module, used in sorted(graph.items())}
    while True:
        try:
            graphlib.TopologicalSorter({module: sorted(used) for module, used in graph.items()}).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            graph[circle[0]].remove(circle[1])
            yield circle


def faults(plugin: Path) -> Iterator[str]:
    for path in sorted(plugin.rglob("*.[ch]")):
        for header in sorted(includes_of(path)):
            if rank(header) > rank(module_of(path, plugin)):
                yield f"{path.relative_to(plugin)} includes {header}.h, which is in a layer above it"
    uses = calls_between(plugin)
    for path in plugin.rglob("*.[ch]"):
        uses[module_of(path, plugin)] |= includes_of(path) - {module_of(path, plugin)}
    for circle in circles(uses):
        yield "A circle: " + " -> ".join(circle)


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(__file__).resolve().parent.parent / "plugin")) or None)
