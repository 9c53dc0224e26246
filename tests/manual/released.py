# SPDX-License-Identifier: GPL-2.0-or-later
"""What users rely on from each release still works. Run it with tools/test-releases, which builds them."""
import functools
import json
import os
import re
import shutil
from collections import defaultdict
from pathlib import Path

import pytest
from tshark import Tshark

from support import FORK_SERVER, ROOT

RELEASES = [Path(each) for each in os.environ["OSPFEXT_RELEASES"].split(os.pathsep)]  # the oldest first
# Results of the last release that were wrong: the captures, and the fields in them.
CORRECTED = {
    ".*": r"analysis\.changed",  # its text goes on, with the fields that differ
    "frr-ospfv2-sr|healthy-lan": r"analysis(\.retransmission)?",  # a multicast to a LAN is no retransmission
    "legacy": r"cause|finding|raw|unknown_lsa|lsa\.unknown_type",  # the Dynamic Flooding LSA is decoded
    "tlv-rules": r"analysis\.hostname",  # a name has 255 characters
    "adjacencies|flooding": r"neighbor\.(at_least|router_id|state)",  # what the packets do not prove
    # A router was called Full although it had more to request, or that was not known yet.
    "carrier-outages|restart-other-metrics|restarted": r"neighbor\.(at_least|state)",
    # A router's own repeat was called a copy, on a single tap.
    "flooding|instances|packets|frr-ospfv2-sr|far-flap|restarted": r"analysis(\.repeat_of)?",
    "flooding": r"analysis\.other_frame|cause|finding|flooding\.fight",  # one restart may outbid twice
    "packets|replays": r"analysis(\.other_frame)?|auth\.replay|finding|neighbor\..*",  # copies, and the packet replayed
}


@functools.cache
def release(folder):
    return Tshark(folder / "build" / "ospfext.so", FORK_SERVER)


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def folder(request):
    return request.param


@pytest.fixture(scope="module")
def old(folder):
    return release(folder)


@pytest.fixture(scope="module")
def last():
    """What it has dropped of an earlier release, it has corrected."""
    return release(RELEASES[-1])


def ours(rows, column):
    return [row for row in rows if len(row) > column and row[column].startswith("ospf")]


def test_fields_keep_their_types_and_values(old, last, tshark):
    def declared(one):
        return {(row[2], row[3], *row[6:7]) for row in ours(one.glossary("fields"), 2) if row[0] == "F"} | \
               {tuple(row) for row in ours(one.glossary("values"), 1)}

    promised = declared(old) & declared(last)
    assert len(promised) > 500 and promised - declared(tshark) == set()


def test_preferences_keep_their_defaults_and_choices(old, tshark):
    def declared(one):
        return set(re.findall(r"^(.*\n.*\n)?#(ospfext\.\w+: .*)", one.run("-G", "defaultprefs"), re.M))

    def choices(one):
        return {(line, frozenset(re.findall(r"One of: (.*)", before))) for before, line in declared(one)}

    assert choices(old) and choices(old) - choices(tshark) == set()


def test_report_options_and_commands_stay(folder, old, tshark):
    def options(one):
        return set(re.findall(r"ospfext,\w+", "".join(getattr(one.spawn(["tshark", "-z", "help"]), stream)
                                                      for stream in ("stdout", "stderr"))))

    def commands(root):
        return {path.name for path in (root / "tools").iterdir() if path.is_file() and os.access(path, os.X_OK)}

    assert options(old) and options(old) <= options(tshark) and commands(folder) <= commands(ROOT)


def test_the_profile_and_stored_settings_load(folder, tshark):
    profile = tshark.home / ".config" / "wireshark" / "profiles" / folder.name
    shutil.copytree(folder / "profile", profile)
    with open(profile / "preferences", "a") as stored:
        stored.write("ospfext.dialect: freertr\nospfext.analyze: FALSE\n")
    (profile / "ospfext_keys").write_text('"1","a key"\n"","0x00ff"\n"none","secret"\n')
    capture = str(tshark.readable(folder / "captures" / "tour.pcap"))
    done = tshark.spawn(["tshark", "-C", folder.name, "--color", "-r", capture])
    assert (done.returncode, done.stderr) == (0, "") and done.stdout
    assert not tshark.run("-C", folder.name, "-r", capture, "-Y", "ospfext.analysis.instance")
    assert tshark.run("-r", capture, "-Y", "ospfext.analysis.instance")
    buttons = re.findall(r'^"TRUE","[^"]*","([^"]*)"', (profile / "dfilter_buttons").read_text(), re.M)
    assert buttons and tshark.run("-r", capture, "-Y", " or ".join(
        "(" + each.encode().decode("unicode_escape") + ")" for each in buttons))


def members(value, path=""):
    """Each member's place and type. Parts nest, so their depth does not count."""
    if isinstance(value, dict):
        return {each for name, inner in value.items() for each in members(inner, f"{path}.{name}")}
    if isinstance(value, list):
        return {each for inner in value for each in members(inner, path)}
    return {(re.sub(r"(\.parts)+", ".parts", path), type(value).__name__)}


def captures_of(folder):
    return sorted((folder / "captures").rglob("*.pcap*"))


def test_json_members_stay(folder, old, tshark):
    options = ["-zospfext,json"]
    if "routes_json" in old.spawn(["tshark", "-z", "help"]).stderr:
        options.append("-zospfext,routes_json,192.0.2.1")

    def found(one):
        return {each for path in captures_of(folder)
                for each in members(json.loads("[" + one.run("-q", "-r", path, *options).replace("}\n{", "},{") + "]"))}

    before = found(old)
    assert len(before) > 50 and before - found(tshark) == set()


def decoded(tshark, path):
    """For each field, its frames and values."""
    values = defaultdict(set)
    for frame, line in enumerate(tshark.run("-n", "-2", "-r", path, "-T", "pdml").split("<packet>")):
        for name, value in re.findall(r'<field name="(ospf[^"]*)".*? show="([^"]*)"', line):
            values[name].add((frame, value))
    return values


def is_corrected(path, name):
    return any(re.fullmatch(captures, path.stem) and re.fullmatch(rf"ospf(ext)?\.({names})", name)
               for captures, names in CORRECTED.items())


def test_saved_filters_match_what_they_did(folder, old, last, tshark):
    lost = []
    for path in captures_of(folder):
        # What the last release still gave on the same file is held by that release's own turn.
        latest = RELEASES[-1] / path.relative_to(folder)
        if old is not last and latest.exists() and latest.read_bytes() == path.read_bytes():
            continue
        first, now = decoded(old, path), decoded(tshark, path)
        kept = first if old is last else decoded(last, path)
        lost += [f"{path.stem}: {name} {sorted(gone)[:3]}" for name in first
                 if (gone := first[name] & kept[name] - now[name]) and not is_corrected(path, name)]
    assert not lost, "\n".join(lost)
