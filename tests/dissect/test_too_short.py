# SPDX-License-Identifier: GPL-2.0-or-later
"""A TLV that is too short shows the fields that it has, each on its octets, and fills none of them."""
from corpus.lsas import e_external, e_router, link_fields
from corpus.wire import ip, tlv, u32, v3

from support import capture_file, dissect, plain_lines


def test_the_fields_that_it_has(tshark):
    short = tlv(1, link_fields(metric=4321)[:14])
    octets = v3(e_router(short))
    [frame] = dissect(tshark, capture_file(tshark, [octets]))
    value = octets.index(short) + 4
    assert plain_lines(frame) == [
        ("The fields that it has", value, 12), ("Type: Point-to-point connection to another router (1)", value, 1),
        ("Metric: 4321", value + 2, 2), ("Interface ID: 5", value + 4, 4), ("Neighbor Interface ID: 6", value + 8, 4)]
    assert frame.values("ospf.metric") == frame.values("ospf.v3.lsa.interface_id") == []


def test_its_parent_learns_nothing_from_it(tshark):
    frames = dissect(tshark, capture_file(tshark, [v3(e_external(tlv(4, u32(0x40000000) + bytes(2)))),
                                                   v3(e_external(tlv(1, ip("2001:db8::f")[:12])))]))
    assert [text for text, _, _ in plain_lines(frames[0])] == [
        "The fields that it has", "Flags: 0x40", "(NP) No penultimate hop popping: Set", "Algorithm: SPF (0)"]
    assert plain_lines(frames[1]) == []
    for frame in frames:
        assert [finding[0] for finding in frame.findings] == ["malformed.tlv_too_short"]
        assert frame.items["ospfext.external_prefix"][0].get("showname").endswith("type 1 metric 20")
