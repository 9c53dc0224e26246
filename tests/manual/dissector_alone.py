# SPDX-License-Identifier: GPL-2.0-or-later
"""The build with -DOSPFEXT_ANALYSIS=OFF decodes as the whole plugin does with `analyze` off.

Run it with tools/test-dissector, which builds both.
"""
import os
from pathlib import Path

import pytest
from tshark import Tshark

from support import BY_NAME, FORK_SERVER, ROUTER_CAPTURES, options_of, path_of

CASES = [pytest.param(path_of(name), options_of(capture), id=name) for name, capture in BY_NAME.items()]
CASES += [pytest.param(path, [], id=path.stem) for path in ROUTER_CAPTURES]


@pytest.fixture(scope="module")
def alone():
    return Tshark(Path(os.environ["OSPFEXT_DISSECTOR"]), FORK_SERVER if FORK_SERVER.exists() else None)


def test_it_has_the_findings_but_no_reports(alone, tshark):
    assert alone.run("-r", path_of("tour"), "-Y", "ospfext.malformed.tlv_too_short")
    assert ["ospfext,summary" in one.spawn(["tshark", "-z", "help"]).stderr for one in (alone, tshark)] == [False, True]


@pytest.mark.parametrize("path, options", CASES)
@pytest.mark.parametrize("shown", [("-P", "-O", "ospf,ospfext"), ("-Y", "ospf.metric or ospfext.finding")], ids=str)
def test_trees_lines_and_findings_are_the_same(alone, tshark, path, options, shown):
    arguments = ("-n", "-r", path, *shown, "-z", "expert", *options)
    assert alone.run(*arguments) == tshark.run(*arguments, "-oospfext.analyze:FALSE")
