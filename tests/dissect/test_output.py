# SPDX-License-Identifier: GPL-2.0-or-later
"""Whole outputs against reviewed copies in expected/. To renew them, run with OSPFEXT_RENEW=1 and read the diff."""
import os
import re

import pytest

from support import ROOT, path_of


def check(name, text):
    path = ROOT / "tests" / "dissect" / "expected" / name
    if os.environ.get("OSPFEXT_RENEW"):
        path.write_text(text)
    assert text == path.read_text()


def plugins_part(text):
    """Without the other protocols, and the lines that only repeat a finding or spell out a flag."""
    # Later versions of Wireshark spell these two otherwise.
    text = text.replace("Base IPv6 Unicast AF", "IPv6 unicast AF").replace("\\x1B", "\\033")
    kept, inside = [], False
    for line in text.splitlines():
        if not line.startswith(" "):
            inside = line.startswith("OSPF Extended") or (line.startswith("Open Shortest") and "Version 6" in kept[-1])
            kept.append(line.split(":")[0] if line.startswith("Frame") else line)
        elif inside and not re.match(r" {12,}[.01 ]+ = .*: (Set|Not set|Yes|No)$|"
                                     r" +\[( \[truncated\]|\[…\] )?(Expert Info|Group:)", line):
            kept.append(line)
    return "".join(f"{line}\n" for line in kept if not line.startswith(("Ethernet", "Internet Protocol")))


@pytest.mark.parametrize("name", ["tour", "network"])
def test_tree(tshark, name):
    check(f"{name}.tree", plugins_part(tshark.run("-n", "-r", path_of(name), "-O", "ospf,ospfext")))


@pytest.mark.parametrize("name",
                         ["tlvs", "tlv-rules", "malformed", "tolerated", "legacy", "packets", "dialects", "names"])
def test_collapsed_lines_and_messages(tshark, name):
    lines = plugins_part(tshark.run("-n", "-r", path_of(name), "-O", "ospf,ospfext")).splitlines()
    wanted = r"Frame| +[^\[ ].*(LSA \S+ from|TLV( \d+)?(:|$| \[))| +(Link|Prefix): "
    kept = [line for line, below in zip(lines, lines[2:] + ["", ""])
            if re.match(wanted, line) or re.search(r"\[Severity level: (?!Chat)", below)]
    check(f"{name}.lines",
          "".join(re.sub(r" \([^()]* from \S+, seq \w+\)$|, seq \w+", "", line) + "\n" for line in kept))


def test_database_report(tshark):
    check("network.lsdb", tshark.run("-n", "-q", "-r", path_of("network"), "-z", "ospfext,lsdb"))
