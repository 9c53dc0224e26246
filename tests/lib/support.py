# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads tshark's output for the tests."""
import functools
import json
import os
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from corpus.catalog import CAPTURES
from corpus.wire import Record, write_pcap

ROOT = Path(__file__).resolve().parents[2]
PLUGIN = Path(os.environ.get("OSPFEXT_PLUGIN", ROOT / "build" / "ospfext.so"))
FORK_SERVER = PLUGIN.with_name("ospfext_fork_server.so")
IMPORTER = PLUGIN.with_name("ospfext-import")
ROUTER_CAPTURES = sorted((ROOT / "captures" / "routers").glob("*.pcapng"))
BY_NAME = {capture.name: capture for capture in CAPTURES}
ACROSS_PACKETS = ("analysis.", "flooding.", "neighbor.", "auth.replay", "auth.missing")
SEVERITIES = {0x400000: "Note", 0x600000: "Warning", 0x800000: "Error"}


def severity_of(name):
    if name.startswith("malformed.") or name.endswith(("checksum.bad", "digest_bad")):
        return "Error"
    if name == "neighbor.restarted":
        return "Note"
    return "Warning" if name.startswith(("ignored.", "violation.", "reserved_set", *ACROSS_PACKETS)) else "Note"


def shell_blocks(page):
    """Each block of commands in a page of the docs, with the block of output that follows it, or None."""
    blocks = re.finditer(r"^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", page.read_text(), re.DOTALL | re.MULTILINE)
    return [block.groups() for block in blocks]


def path_of(name):
    return ROOT / "captures" / f"{name}.pcap"


def key_options(*keys):
    return [f'-ouat:ospfext_keys:"{number}","{key}"' for number, key in keys]


def options_of(capture):
    return [f"-oospfext.{preference}" for preference in capture.preferences] + key_options(*capture.keys)


@functools.lru_cache(maxsize=None)
def samples_of(name):
    return BY_NAME[name].samples()


def all_records():
    return [sample.record for capture in CAPTURES for sample in samples_of(capture.name)]


def capture_file(tshark, frames, name="frames.pcap", **options):
    path = tshark.home / name
    write_pcap(path, (frame if isinstance(frame, Record) else Record(frame) for frame in frames), **options)
    return path


def full_name(field):
    return field if field.startswith(("ospf.", "ospfext", "frame.", "_ws.", "sensor.")) else f"ospfext.{field}"


class Frame:
    """One packet of PDML."""

    def __init__(self, packet):
        self.items = defaultdict(list)
        self.findings = []
        for parent in packet.iter():
            self.items[parent.get("name")].append(parent)
            for expert in parent.findall("field[@name='_ws.expert']"):
                name = expert[0].get("name")
                if name.startswith("ospfext.") and not name.startswith("ospfext.event."):
                    severity = SEVERITIES[int(expert.find("field[@name='_ws.expert.severity']").get("show"))]
                    self.findings.append((name[len("ospfext."):], severity, int(parent.get("pos")),
                                          int(parent.get("size"))))

    def values(self, field):
        return [item.get("show", "") for item in self.items.get(full_name(field), [])]


def plain_lines(frame):
    """The text, offset and length of each line in an LSA that is neither a field nor a finding."""
    return [(item.get("show"), int(item.get("pos")), int(item.get("size")))
            for lsa in frame.items["ospfext.lsa"] for item in lsa.iter()
            if item.get("name") == "" and item.find("field[@name='_ws.expert']") is None]


def dissect(tshark, path, *options):
    return [Frame(packet) for packet in ElementTree.fromstring(tshark.run("-n", "-r", path, "-T", "pdml", *options))]


def fields(tshark, path, names, *options, **run_options):
    """For each frame, from each name to the list of its values."""
    selection = [word for name in names for word in ("-e", full_name(name))]
    output = tshark.run("-n", "-r", path, "-T", "fields", "-E", "aggregator=\x1f", *selection, *options, **run_options)
    return [{name: cell.split("\x1f") if cell else [] for name, cell in zip(names, line.split("\t"))}
            for line in output.split("\n")[:-1]]


def matching(tshark, path, display_filter, *options):
    return [int(row["frame.number"][0])
            for row in fields(tshark, path, ["frame.number"], "-Y", display_filter, *options)]


def report(tshark, path, option="ospfext,json", *options):
    return json.loads(tshark.run("-n", "-q", "-r", path, "-z", option, *options))


def records(tshark, path, *options):
    text = tshark.run("-n", "-q", "-r", path, "-z", "ospfext,lsas", *options)
    return [json.loads(line) for line in text.split("\n")[:-1]]


def all_parts(node):
    """The parts of an LSA or of a part, at any depth, in wire order."""
    return [each for part in node.get("parts", []) for each in (part, *all_parts(part))]


def drawing(tshark, path):
    """The texts of each cluster, node and edge, as Graphviz renders the graph."""
    done = subprocess.run(["dot", "-Tsvg"], input=tshark.run("-q", "-r", path, "-z", "ospfext,dot"),
                          capture_output=True, text=True, check=True)
    assert done.stderr == ""
    texts = defaultdict(list)
    for group in ElementTree.fromstring(done.stdout).iterfind(".//{*}g[@class]"):
        texts[group.findtext("{*}title")] += [text.text for text in group.iterfind("{*}text")]
    return dict(texts)


def like(expected, text):
    """The text as a value of the expected one's type."""
    if isinstance(expected, str):
        return text
    if isinstance(expected, float):
        return float(text)
    return {"True": 1, "False": 0}[text] if text in ("True", "False") else int(text, 0)


def assert_values(expected_values, values_of):
    expected = {name: value if isinstance(value, list) else [value] for name, value in expected_values.items()}
    found = {name: [like(want[0] if want else "", text) for text in values_of(name)] for name, want in expected.items()}
    assert found == expected
