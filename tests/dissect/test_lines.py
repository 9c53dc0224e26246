# SPDX-License-Identifier: GPL-2.0-or-later
"""What single lines of the tree say."""
from corpus.lsas import e_router, link
from corpus.wire import f32, tlv, v3

from support import capture_file, dissect


def lines(tshark, frame, field):
    [found] = dissect(tshark, capture_file(tshark, [frame]))
    return [item.get("showname") for item in found.items[f"ospfext.{field}"]]


def test_a_bandwidth_has_its_unit(tshark):
    assert lines(tshark, v3(e_router(link(tlv(23, f32(1.25e9))))), "link.max_bandwidth") == \
        ["Maximum Bandwidth: 1250000000 bytes/s"]
