# SPDX-License-Identifier: GPL-2.0-or-later
"""The reports name a sender's mistake, so that many findings from one habit read as one cause."""
import re

import pytest
from corpus.lsas import E_INTER_PREFIX, E_ROUTER, e_router, good, link, link_fields
from corpus.mistakes import short_lsa
from corpus.wire import R1, R2, Origin, Sender, lsa, prefix, tlv, u32, v3

from support import capture_file, matching, records, report


@pytest.fixture(scope="module")
def one_habit(tshark):
    """Twenty LSAs with an overrun in two kinds of TLV, and one whose fault no habit explains."""
    route = tlv(3, u32(20) + prefix("2001:db8:1::/48"), length=20)
    frames = [v3(e_router(tlv(1, link_fields(), length=20)), lsa(E_INTER_PREFIX, route, Origin(id=n)))
              for n in range(10)]
    other = v3(e_router(link(), tlv(1, bytes(12)), origin=Origin(R2)), sender=Sender(R2))
    return capture_file(tshark, [*frames, other], "habit.pcap")


def text_of(tshark, path, option):
    return tshark.run("-n", "-q", "-r", path, "-z", f"ospfext,{option}")


def test_summary(tshark, one_habit):
    lines = [line.strip() for line in text_of(tshark, one_habit, "summary").splitlines()]
    start = lines.index("21 findings with 2 causes")
    assert "the Router-Link TLV's length 20 seems to count its header, and 16 would fit" in lines[start + 1]
    assert lines[start + 2:start + 5] == [
        "Probable mistake: header_counted, which explains ospfext.malformed.tlv_overrun",
        f"20 times, first in frame 1, from {R1}", 'Filter: ospfext.mistake == "header_counted"']
    assert "length 12 is below the minimum 16" in lines[start + 5]


def test_json_keeps_the_causes_and_adds_the_mistakes(tshark, one_habit):
    document = report(tshark, one_habit)
    assert [group["count"] for group in document["findings"]] == [10, 10, 1]
    [group] = document["mistakes"]
    assert (group["mistake"], group["severity"], group["count"], group["routers"]) == \
        ("header_counted", "Error", 20, [R1])
    assert matching(tshark, one_habit, group["filter"]) == list(range(1, 11))
    assert [entry.get("mistake") for entry in document["malformed"]] == ["header_counted"] * 20 + [None]


def test_log_and_statistics(tshark, one_habit):
    assert text_of(tshark, one_habit, "lsdb").count("Probable mistake: header_counted") == 20
    assert re.search(rf"^Probable mistakes.* 20 .*\n header_counted +20 .*\n  {R1} +20 ",
                     text_of(tshark, one_habit, "tree"), re.MULTILINE)


def test_the_octets_after_a_wrong_length_show_no_router(tshark):
    document = report(tshark, capture_file(tshark, [short_lsa().record]))
    assert {router for group in document["findings"] for router in group["routers"]} == {R1}
    assert document["malformed"] == []
    assert [(group["mistake"], group["count"]) for group in document["mistakes"]] == [("lsa_header_not_counted", 3)]


def test_the_lsa_after_a_malformed_one_counts(tshark):
    bad = e_router(tlv(1, link_fields(), length=20))
    [instance] = report(tshark, capture_file(tshark, [v3(bad, good())]))["instances"]
    assert [each["id"] for each in instance["lsas"]] == ["0.0.0.99"]


def test_a_real_lsa_with_its_own_fault_is_not_taken_for_stray_octets(tshark):
    too_long = lsa(E_ROUTER, e_router(link())[20:], Origin(R2), length=48)
    found = records(tshark, capture_file(tshark, [v3(e_router(tlv(1, bytes(12))), too_long)]))
    assert [(record["originator"], record["findings"][0]["finding"]) for record in found] == \
        [(R1, "malformed.tlv_too_short"), (R2, "malformed.lsa_length")]


@pytest.mark.parametrize("subs, mistake", [(tlv(9, bytes([1, 9])), "lsa_header_not_counted"), (b"", None)])
def test_a_checksum_over_the_short_length_invents_no_router(tshark, subs, mistake):
    """Without a sub-TLV, the short LSA ends between its two links, and is sound."""
    body = e_router(link(), link(subs))[20:]
    found = records(tshark, capture_file(tshark, [v3(lsa(E_ROUTER, body[:-20]) + body[-20:])]))
    assert [(record["originator"], record.get("mistake")) for record in found] == [(R1, mistake)]


def test_a_mistake_that_is_one_cause_keeps_its_filter(tshark):
    text = text_of(tshark, capture_file(tshark, [v3(e_router(tlv(1, link_fields(), length=20)))]), "summary")
    assert "Probable mistake: header_counted" in text and "Filter: ospfext.malformed.tlv_overrun\n" in text
