# SPDX-License-Identifier: GPL-2.0-or-later
"""A fork of the tshark that stays up gives what a new tshark gives: the same output, errors and status."""
import pytest
from tshark import Tshark

from support import BY_NAME, FORK_SERVER, PLUGIN, all_records, capture_file, options_of, path_of

pytestmark = pytest.mark.skipif(not FORK_SERVER.exists(), reason="the fork server needs glibc")

REPORTS = ["-zexpert", "-zospfext,tree", "-zospfext,summary", "-zospfext,json", "-zospfext,routes,192.0.2.1"]
READINGS = [[], ["-n", "-q", *REPORTS], ["-2", "-O", "ospf,ospfext", "-R", "ospfext.finding"], ["-PVx", "-c", "50"],
            ["-T", "pdml", "-c", "50"], ["-T", "ek", "-c", "50"], ["-M", "100", "-t", "e", "-q", "-zospfext,events"],
            ["-T", "fields", "-E", "aggregator=\x1f", "-e", "ospfext.prefix", "-Y", "ospf.metric"],
            ["-oospfext.dialect:freertr", "-oospfext.analyze:FALSE", *options_of(BY_NAME["keys"]), "-qzexpert"],
            ["--disable-protocol", "ospfext", "-o", 'gui.column.format:"é","%Cus:ospf.advrouter"']]
MISTAKES = [["-Y", "ospfext.nothing"], ["-z", "ospfext,nothing"], ["-o", "ospfext.nothing:1"], ["-r", "nothing"]]


@pytest.fixture(scope="module")
def forked():
    return Tshark(PLUGIN, FORK_SERVER)


@pytest.fixture(scope="module")
def corpus(forked):
    return str(capture_file(forked, all_records()))


def both(forked, command):
    """The status, output and errors of a fork, then of a new process. PDML starts with the time of its making."""
    assert forked.forks_for(command)
    return [(done.returncode, [line for line in done.stdout.split("\n") if not line.startswith("<pdml")], done.stderr)
            for done in (forked.spawn(command), forked.spawn(command, input=""))]


@pytest.mark.parametrize("options", READINGS, ids=str)
def test_output_is_the_same(forked, corpus, options):
    fork, new = both(forked, ["tshark", "-r", corpus, *options])
    assert fork == new and new[0] == 0 and len(new[1]) > 20


@pytest.mark.parametrize("options", MISTAKES, ids=str)
def test_errors_are_the_same(forked, corpus, options):
    fork, new = both(forked, ["tshark", "-r", corpus, *options])
    assert fork == new and new[0] != 0 and "nothing" in new[2]


def test_a_run_leaves_nothing_to_the_next(forked):
    arguments = ("-r", path_of("network"), "-V", "-zospfext,json")
    before = forked.run(*arguments)
    assert forked.run(*arguments, "-oospfext.analyze:FALSE") != before
    assert forked.run(*arguments) == before


def test_stored_preferences_are_read_for_each_run():
    tshark = Tshark(PLUGIN, FORK_SERVER)
    arguments = ("-r", path_of("network"), "-Y", "ospfext.analysis.instance")
    assert tshark.run(*arguments)
    (tshark.home / ".config" / "wireshark").mkdir(parents=True)
    (tshark.home / ".config" / "wireshark" / "preferences").write_text("ospfext.analyze: FALSE\n")
    assert tshark.run(*arguments) == ""


@pytest.mark.parametrize("option", ["-C", "-Cprofile", "-nqX", "--log-level=debug"])
def test_early_options_get_a_new_process(forked, option):
    assert not forked.forks_for(["tshark", option])
