# SPDX-License-Identifier: GPL-2.0-or-later
"""The verdict on a move to extended LSAs is "same" only where the capture supports that."""
import pytest
from corpus.lsas import e_intra, e_router, label_block, prefix_sid, route, router_info
from corpus.topologies import External, prefix_text, router_id
from corpus.wire import FIRST_SEQUENCE, Origin, tlv

from stories import Link, line, lsas_of, routes_report
from timed import burst, summary, timed_file

LEGACY, EXTENDED = (lsas_of(line(), encoding) for encoding in ("legacy", "extended"))


def two_instances(legacy=LEGACY, extended=EXTENDED, held=()):
    return Link("legacy").meet(legacy) + Link("extended", instance=1).meet(extended, 2, held=held)


def verdict(tshark, frames):
    """Checks that the text and the released test for scripts agree with it."""
    found = routes_report(tshark, frames)
    name = found.get("verdict")
    assert (found["comparisons"] > 0 and found["differences"] == []) == (name == "same")
    assert ("why_unknown" in found) == (name == "unknown")
    text = tshark.run("-q", "-r", timed_file(tshark, frames), "-z", "ospfext,routes,192.0.2.1")
    assert text.splitlines()[-2].startswith(f"Migration verdict: {name}. ") == bool(name)
    assert ("no differences" in text) == (name == "same")
    return name


def test_no_migration_has_no_verdict(tshark):
    sparse = e_intra(route(6, prefix_text(3, "legacy"), prefix_sid(3)), origin=Origin(router_id(3)))
    for lsas in (LEGACY, EXTENDED, [*LEGACY, sparse]):
        assert verdict(tshark, Link("legacy").meet(lsas)) is None


def test_whole_captures(tshark):
    assert verdict(tshark, two_instances()) == "same"
    assert verdict(tshark, Link("legacy").meet(LEGACY + EXTENDED)) == "same"
    assert verdict(tshark, two_instances(extended=lsas_of(line(10, 15), "extended"))) == "different"


def test_a_lost_label_is_a_difference(tshark):
    blocks = [router_info(tlv(8, bytes(1)), label_block(1000, 16000), origin=Origin(router_id(n))) for n in (1, 2)]
    sid = e_intra(route(6, prefix_text(3, "legacy"), prefix_sid(3), 1), origin=Origin(router_id(3), 1))
    assert verdict(tshark, two_instances([*LEGACY, *blocks, sid], [*EXTENDED, *blocks, sid])) == "same"
    assert verdict(tshark, two_instances([*LEGACY, *blocks, sid], [*EXTENDED, *blocks])) == "different"


def test_thin_captures(tshark):
    floods = burst(0, *line().frames("legacy"), *line().frames("extended", 1))
    assert verdict(tshark, floods) == "unknown"
    assert verdict(tshark, two_instances(held=[router_info(origin=Origin(router_id(3)))])) == "unknown"
    assert verdict(tshark, burst(0, *line().frames("legacy"), *line(10, 15).frames("extended", 1))) == "different"


@pytest.mark.parametrize("has_twin, expected", [(True, "same"), (False, "unknown")])
def test_an_external_route_needs_its_extended_twin(tshark, has_twin, expected):
    legacy, extended = (lsas_of(line().external(External(2, 9, 1)), encoding) for encoding in ("legacy", "extended"))
    assert verdict(tshark, Link("legacy").meet(legacy + extended[:None if has_twin else -1])) == expected


def test_the_routers_own_extended_lsa_is_malformed(tshark):
    spoiled = e_router(tlv(1, bytes(12)), origin=Origin(sequence=FIRST_SEQUENCE))
    frames = two_instances(extended=[spoiled, *EXTENDED[1:]])
    assert verdict(tshark, frames) == "unknown"
    assert "own E-Router-LSA" in routes_report(tshark, frames)["why_unknown"]


def test_the_summary_has_the_verdict_of_the_captured_routers(tshark):
    same = summary(tshark, two_instances())
    assert "  192.0.2.1: same. " in same and "  192.0.2.2: same. " in same and "No problems found" in same
    different = summary(tshark, two_instances(extended=lsas_of(line(10, 15), "extended")))
    assert "  192.0.2.2: different. " in different and "No problems found" not in different
    assert "Migration" not in summary(tshark, Link("legacy").meet(LEGACY))
