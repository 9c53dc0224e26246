# SPDX-License-Identifier: GPL-2.0-or-later
"""What single lines of the tree say."""
from corpus.lsas import asla, e_router, link
from corpus.wire import f32, tlv, u32, v3

from support import capture_file, dissect


def lines(tshark, frame, field):
    [found] = dissect(tshark, capture_file(tshark, [frame]))
    return [item.get("showname") for item in found.items[f"ospfext.{field}"]]


def test_a_bandwidth_has_its_unit(tshark):
    assert lines(tshark, v3(e_router(link(tlv(23, f32(1.25e9))))), "link.max_bandwidth") == \
        ["Maximum Bandwidth: 1250000000 bytes/s"]


def test_admin_groups_are_listed(tshark):
    """RFC 7308 section 2.2: the lowest bit of the second word is group 32."""
    frame = v3(e_router(link(asla(tlv(20, u32(0x80000081)) + tlv(21, u32(0, 2))))))
    assert lines(tshark, frame, "link.admin_group") == ["Administrative Group: 0x80000081, groups 0, 7, 31"]
    assert lines(tshark, frame, "link.extended_admin_group") == [
        "Extended Administrative Group: 0x00000000", "Extended Administrative Group: 0x00000002, group 33"]
