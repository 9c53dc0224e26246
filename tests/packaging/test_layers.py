# SPDX-License-Identifier: GPL-2.0-or-later
"""The check of the layers, which tools/lint runs on plugin/, finds each kind of fault."""
import pytest
from layers import faults


def function(name, body=""):
    return '#include "dissect/all.h"\n' + f"void {name}(void)\n{{\n    {body}\n}}\n"


@pytest.mark.parametrize("files, expected", [
    ({"track/a.c": '#include "dissect/b.h"\n' + function("a_run", "b_run();"), "dissect/b.c": function("b_run")}, []),
    ({"dissect/a.c": '#include "track/b.h"\n'}, ["dissect/a.c includes track/b.h, which is in a layer above it"]),
    ({"model/a.h": '#include "model/b.h"\n', "model/b.h": '#include "model/a.h"\n'},
     ["A circle: model/a -> model/b -> model/a"]),
    ({"model/a.c": function("a_run", "b_run();"), "model/b.c": function("b_run", "later(a_run);")},
     ["A circle: model/a -> model/b -> model/a"]),
    ({"model/a.c": function("a_run", "b_run();"), "model/b.c": function("b_run", 'say("a_run()"); /* a_run() */')}, []),
], ids=["downward", "upward", "headers", "calls", "only named"])
def test_faults(tmp_path, files, expected):
    for name, text in {"dissect/all.h": "void a_run(void);\nvoid b_run(void);\n", **files}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(faults(tmp_path)) == expected
