# SPDX-License-Identifier: GPL-2.0-or-later
"""What single lines of the tree say."""
import json

from corpus.lsas import asla, e_router, link
from corpus.wire import f32, tlv, u32, v3

from support import capture_file, dissect, matching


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


def test_a_click_on_an_lsa_or_tlv_filters_by_its_name(tshark):
    """sharkd gives each line the filter that Wireshark's "Apply as Filter" would."""
    def lines_below(node):
        return [each for child in node if not child.get("v") for each in (child, *lines_below(child.get("n", [])))]

    path = capture_file(tshark, [v3(e_router()), v3(e_router(link(asla(b""))))])
    requests = [{"method": "load", "params": {"file": str(path)}},
                {"method": "frame", "params": {"frame": 2, "proto": True}},
                {"method": "frames", "params": {"filter": "ospfext.router_link"}}]
    done = tshark.spawn(["sharkd", "-"], input="".join(
        json.dumps({"jsonrpc": "2.0", "id": number, **request}) + "\n" for number, request in enumerate(requests, 1)))
    _, frame, selected = (json.loads(line)["result"] for line in done.stdout.splitlines() if line.startswith("{"))
    filters = [line["f"] for line in lines_below(frame["tree"]) if ".name ==" in line.get("f", "")]
    assert filters == ['ospfext.lsa.name == "E-Router-LSA"', 'ospfext.tlv.name == "Router-Link TLV"',
                       'ospfext.tlv.name == "Application-Specific Link Attributes sub-TLV"']
    assert [row["num"] for row in selected] == [2]
    assert [matching(tshark, path, each) for each in filters] == [[1, 2], [2], [2]]
