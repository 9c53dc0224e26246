# SPDX-License-Identifier: GPL-2.0-or-later
"""Counts what stock tshark and the plugin make of the corpus. Run it with tools/compare."""
import sys
from pathlib import Path

from corpus.lsas import E_NSSA, route
from corpus.parents import IPV4_E_LINK_LSA
from corpus.registry import every_code
from corpus.wire import lsa, v3
from tshark import Tshark

from support import capture_file, dissect, path_of, samples_of


def experts(frame):
    """The name of each warning and error, and whether it is an error."""
    levels = [(item[0].get("name"), int(item.find("field[@name='_ws.expert.severity']").get("show")))
              for item in frame.items["_ws.expert"]]
    # Each frame is a sample by itself, so what follows from the others does not count.
    return [(name, level > 0x600000) for name, level in levels
            if level >= 0x600000 and not name.startswith("ospfext.analysis.")]


def is_flagged(frame):
    return any(is_error or name.endswith("invalid_length") for name, is_error in experts(frame))


def count(tshark):
    valid = list(zip(every_code(), dissect(tshark, path_of("tlvs")), strict=True))
    bodies = [frame for (_, place, _), frame in valid if place.parent.table == "v3.tlv" and place.code <= 8
              and place.parent is not IPV4_E_LINK_LSA]
    bodies += dissect(tshark, capture_file(tshark, [v3(lsa(E_NSSA, route(5, "::/0")))]))
    yield "Extended LSA types whose TLVs are shown", [bool(frame.values("ospf.v3.elsa.tlv_type")) for frame in bodies]

    def shows_code(frame, code):
        names = [name for name in frame.items if name and name.endswith(("subtlv.type", "subtlv_type"))]
        return any(str(code) in frame.values(name) for name in names)

    yield "OSPFv3 extended sub-TLV codes shown", [
        shows_code(frame, place.code) for (_, place, _), frame in valid if place.parent.table == "v3.subtlv"]
    judged = [(any(finding.name.startswith("malformed.") for finding in sample.findings), frame)
              for name in ("malformed", "legacy", "ospfv2", "tlv-lengths")
              for sample, frame in zip(samples_of(name), dissect(tshark, path_of(name)), strict=True)]
    yield "Malformed frames flagged", [is_flagged(frame) for is_malformed, frame in judged if is_malformed]
    yield "Valid frames with a warning or error", [bool(experts(frame)) for (row, _, _), frame in valid
                                                   if not row.always]


if __name__ == "__main__":
    for label, dissector in (("stock", Tshark(None)), ("ospfext", Tshark(Path(sys.argv[1])))):
        for title, results in count(dissector):
            print(f"{label} {dissector.version}: {title}: {sum(results)} of {len(results)}")
