# SPDX-License-Identifier: GPL-2.0-or-later
"""The captures, and the index that describes them."""
from pathlib import Path

from . import (adjacencies, algorithms, areas, base, dialects, extended, faults, flooding, history, keys, malformed,
               migration, mistakes, network, ospfv2, registry, replays, rules, segments, values)
from .sample import Capture
from .wire import write_pcap

CAPTURES = [
    Capture("tour", "Two updates to start with, one of them malformed", extended.tour),
    Capture("extended", "Valid extended LSAs, in both address families", extended.samples),
    Capture("malformed", "Malformed and incomplete extended LSAs", malformed.samples),
    Capture("mistakes", "One LSA for each probable mistake of a sender", mistakes.samples),
    Capture("tolerated", "Extended LSAs that are sound but break a rule", malformed.tolerated),
    Capture("packets", "The OSPFv3 packet types, LLS and the authentication trailer", base.packets),
    Capture("legacy", "Legacy LSAs, valid and not", base.legacy),
    Capture("ospfv2", "OSPFv2 extended opaque LSAs, valid and not", ospfv2.samples),
    Capture("tlvs", "Every code of every registry, valid", registry.valid),
    Capture("tlv-lengths", "Every code, too long for its parent and too short for itself", registry.bad_lengths),
    Capture("tlv-places", "Every code, repeated and misplaced", registry.repeats_and_parents),
    Capture("tlv-rules", "The rules on values and combinations", rules.samples),
    Capture("values", "The rules of RFC 5340 on the values in one LSA", values.samples),
    Capture("strict", "Reserved bits and padding that are not zero", values.strict, ("strict:TRUE",)),
    Capture("draft02", "The 2013 draft encoding", dialects.draft02, ("dialect:draft02",)),
    Capture("freertr", "freeRtr's encoding", dialects.freertr, ("dialect:freertr",)),
    Capture("dialects", "Both of those, read as the RFCs define them", dialects.read_as_standard),
    Capture("instances", "Instances of an LSA, and their acknowledgments", history.instances, follows_lsas=True),
    Capture("changes", "LSAs that change", history.changes, follows_lsas=True),
    Capture("names", "Hostnames, labels, SID conflicts and shadowed LSAs", history.names, follows_lsas=True),
    Capture("segments", "Label blocks, and SIDs that other LSAs make void", segments.samples, follows_lsas=True),
    Capture("flooding", "Retransmissions, and other trouble in flooding", flooding.samples, follows_lsas=True),
    Capture("adjacencies", "Healthy adjacencies, in both versions", adjacencies.samples, follows_lsas=True),
    Capture("faults", "Adjacencies that fail, in both versions", faults.samples, follows_lsas=True),
    Capture("keys", "Passwords and digests, good and bad", keys.samples, keys=keys.TABLE),
    Capture("replays", "Falling sequence numbers, and missing authentication", replays.samples, follows_lsas=True),
    Capture("migration", "One network in a legacy and an extended instance", migration.samples, follows_lsas=True),
    Capture("algorithms", "Six routers with a Flexible Algorithm", algorithms.samples, follows_lsas=True),
    Capture("areas", "Thirty routers in four areas, with two faults", areas.samples, follows_lsas=True),
    Capture("network", "A small network in mid-migration", network.samples, follows_lsas=True),
]

INTRODUCTION = """# Captures

`tools/generate` writes this index and the pcap files beside it, byte for byte, from the samples in `corpus/`. Each
sample also states the field values and findings that the RFCs prescribe for it, and the tests hold tshark to those.
The expectations are model-written from the RFCs. [routers/](routers/README.md) has captures of real routers.
"""


def write_all(folder: Path) -> None:
    overview = [INTRODUCTION, "| Capture | Frames | Shows |", "| --- | --- | --- |"]
    details = []
    for capture in CAPTURES:
        samples = capture.samples()
        write_pcap(folder / f"{capture.name}.pcap", (sample.record for sample in samples))
        options = "".join(f"; read with `-o ospfext.{preference}`" for preference in capture.preferences)
        options += "".join(f"; key {number or 'for any ID'}: `{key}`" for number, key in capture.keys)
        overview.append(f"| [{capture.name}.pcap](#{capture.name}pcap) | {len(samples)} | {capture.summary}{options} |")
        details += ["", f"## {capture.name}.pcap", "", "| Frame | Shows | Findings |", "| --- | --- | --- |"]
        for number, sample in enumerate(samples, 1):
            findings = ", ".join(f"`{name}`" for name in dict.fromkeys(finding.name for finding in sample.findings))
            details.append(f"| {number} | {sample.title} | {findings} |")
    (folder / "README.md").write_text("\n".join(overview + details) + "\n", encoding="utf-8")
