# SPDX-License-Identifier: GPL-2.0-or-later
"""The stated limits, under a cap on processor time and memory."""
import pytest
from corpus.lsas import e_intra, e_router, link, prefix_range, prefix_sid, route
from corpus.routers import Router
from corpus.wire import FIRST_SEQUENCE, Origin, Record, tlv, u32, v3

from support import capture_file, fields

CAPPED = {"caps": (30, 1 << 30)}
LARGEST_PACKET = 65535


def test_nesting_stops_at_the_first_tlv_that_may_not_stand_there(tshark):
    nested = b""
    for _ in range(8000):
        nested = tlv(29, u32(1) + nested)
    rows = fields(tshark, capture_file(tshark, [v3(e_router(link(nested)))]), ["subtlv.type", "finding", "lsa.verdict"],
                  **CAPPED)
    assert rows == [{"subtlv.type": ["29", "29"], "finding": ["ignored.misplaced"], "lsa.verdict": ["0"]}]


@pytest.mark.parametrize("last, finding, verdict", [(tlv(999), None, "0"), (tlv(1), "malformed.tlv_too_short", "1")])
def test_largest_update_of_empty_tlvs(tshark, last, finding, verdict):
    count = (LARGEST_PACKET - 44) // 4
    frame = v3(e_router(tlv(999) * (count - 1), last, bytes(3)))
    assert len(frame) == 54 + LARGEST_PACKET
    [row] = fields(tshark, capture_file(tshark, [frame]), ["tlv.type", "finding", "lsa.verdict", "_ws.expert.message"],
                   **CAPPED)
    assert len(row["tlv.type"]) == count
    assert row["lsa.verdict"] == [verdict]
    assert row["finding"] == ["unknown_tlv"] * 100 + [finding] * bool(finding) + ["extra_bytes", "too_many_findings"]
    assert row["_ws.expert.message"][-1].startswith(f"{count - 100 - bool(finding)} more findings")


def test_thousands_of_malformed_lsas_each_get_their_verdict(tshark):
    frame = v3(*(e_router(tlv(1), origin=Origin(id=number)) for number in range(2300)))
    [row] = fields(tshark, capture_file(tshark, [frame]), ["lsa.verdict", "finding"], **CAPPED)
    assert row == {"lsa.verdict": ["1"] * 2300, "finding": ["malformed.tlv_too_short"] * 100 + ["too_many_findings"]}


def test_thousands_of_instances_against_one_huge_lsa(tshark):
    huge = e_router(tlv(999) * 16000, origin=Origin(sequence=FIRST_SEQUENCE))
    small = [e_router(tlv(1), origin=Origin(sequence=FIRST_SEQUENCE + step)) for step in range(1, 2300)]
    rows = fields(tshark, capture_file(tshark, [v3(huge), v3(*small)]), ["analysis.instance", "analysis.changed"],
                  **CAPPED)
    assert rows[1] == {"analysis.instance": ["4"] * 2299, "analysis.changed": []}


def test_thousands_of_prefixes_with_one_index(tshark):
    frame = v3(e_intra(*(route(6, f"2001:{number:x}::/32", prefix_sid(1)) for number in range(2300))))
    [row] = fields(tshark, capture_file(tshark, [frame]), ["finding"], **CAPPED)
    assert row["finding"] == ["analysis.sid_conflict"] * 100 + ["too_many_findings"]


def test_ranges_share_one_budget(tshark):
    ranges = [prefix_range(f"2001:db8:{number:x}::/128", 4096, prefix_sid(number << 12)) for number in range(1000)]
    [row] = fields(tshark, capture_file(tshark, [v3(e_intra(*ranges))]), ["finding", "_ws.expert.message"], **CAPPED)
    assert set(row["finding"]) == {"range_not_followed", "too_many_findings"}
    assert row["_ws.expert.message"][0].startswith(f"The last {4095 - 65536 % 4095} prefixes")


def test_a_lan_of_500_routers(tshark):
    routers = [Router(3, number, designated=1, host=number) for number in range(1, 501)]
    hellos = [Record(router.hello(*(other for other in routers if other != router)), delay=0.02) for router in routers]
    path = capture_file(tshark, hellos * 5)
    assert tshark.run("-r", path, "-Y", 'ospfext.finding || ospfext.neighbor.state == "Full"', **CAPPED) == ""
    [row] = fields(tshark, path, ["neighbor.state"], "-Y", "frame.number == 2500", **CAPPED)
    assert row["neighbor.state"] == ["4"] * 499


def test_100000_forged_senders_get_one_note(tshark):
    hello = Router(2, 1).hello()
    frames = [Record(hello[:38] + u32(number) + hello[42:], delay=0.001) for number in range(100_000)]
    rows = fields(tshark, capture_file(tshark, frames), ["frame.number", "finding"], "-Y", "ospfext.finding", **CAPPED)
    assert rows == [{"frame.number": ["1025"], "finding": ["neighbors_not_followed"]}]
