# SPDX-License-Identifier: GPL-2.0-or-later
"""Sums up libFuzzer's -print_coverage by layer, and fails if a layer or a report is hardly reached: reach.py LOG..."""
import re
import sys
from collections import defaultdict
from pathlib import Path

LAYERS = ("dissect", "track", "model", "report", "import")
LEAST_SHARE = 0.85
FUNCTION = re.compile(r"^(UN)?COVERED_FUNC: hits: \d+ edges: (\d+)/(\d+) (\S+) \S*/plugin/(\w+/\S+\.c):", re.MULTILINE)
# The windows have no part in the targets, and libFuzzer starts to count after the plugin has registered.
LEFT_OUT = re.compile(r"^report/ui/|register|handoff")
# In these, each file must be reached.
EACH_FILE = ("report/", "import/", "dissect/lsa/", "dissect/tlvs/")


def main(logs):
    functions = {(path, name): (not is_missed, int(edges), int(all_edges)) for log in logs
                 for is_missed, edges, all_edges, name, path in FUNCTION.findall(log.read_text(errors="replace"))
                 if not LEFT_OUT.search(f"{path} {name}")}
    reached = defaultdict(list)
    for (path, name), (is_reached, *_) in functions.items():
        reached[path].append(is_reached)
    faults = [f"Nothing in plugin/{path} is reached" for path, found in sorted(reached.items())
              if path.startswith(EACH_FILE) and not any(found)]
    print("Layer    Functions reached  Edges reached")
    for layer in LAYERS:
        rows = [row for (path, _), row in functions.items() if path.startswith(layer + "/")]
        count, edges, all_edges = (sum(row[column] for row in rows) for column in range(3))
        print(f"{layer:8} {f'{count} of {len(rows)}':18} {edges} of {all_edges}")
        if count <= LEAST_SHARE * len(rows):
            faults.append(f"Too little of plugin/{layer} is reached")
    return "\n".join(faults) or None


if __name__ == "__main__":
    sys.exit(main(map(Path, sys.argv[1:])))
