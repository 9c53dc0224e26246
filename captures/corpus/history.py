# SPDX-License-Identifier: GPL-2.0-or-later
"""LSAs followed across packets. Frame numbers in the expected values are those of a two-pass run."""
from typing import Iterator

from .lsas import (E_INTER_PREFIX, adj_sid, e_intra, e_network, e_router, label_block, legacy_intra, link, link_fields,
                   loopback, prefix_range, prefix_sid, route, router_info, v2_link, v2_prefix, v2_prefix_sid)
from .sample import Sample, Values, on, on_length, sample
from .wire import (ACKNOWLEDGMENT, FIRST_SEQUENCE, R1, R2, R3, R4, Origin, Record, Sender, frame2, frame3, ip, lsa,
                   opaque,
                   prefix, tlv, v2, v3)

FIRST_SEEN, SAME, REFRESHED, CHANGED, FLUSHED, OLDER = range(1, 7)
STATE, PREVIOUS, LABEL = "analysis.instance", "analysis.previous_in", "analysis.label"
ACKED_IN, UPDATE_IN, HOSTNAME = "analysis.acked_in", "analysis.update_in", "analysis.hostname"
MAX_AGE = 3600


def instance(step: int, metric: int = 10, age: int = 1, number: int = 0) -> bytes:
    return e_router(link(metric=metric), origin=Origin(R1, number, (FIRST_SEQUENCE + step) % 2**32, age))


def acknowledge(octets: bytes, sender: Sender = Sender(R2)) -> bytes:
    return frame3(ACKNOWLEDGMENT, octets[:20], sender)


def instances() -> Iterator[Sample]:
    """RFC 2328 section 13.1"""
    yield sample("First seen", v3(instance(0)), {STATE: FIRST_SEEN, PREVIOUS: [], ACKED_IN: 4, "analysis.acked_by": R2})
    yield sample("Retransmitted", v3(instance(0, age=6)), {STATE: SAME, "analysis.first_in": 1, ACKED_IN: 4})
    yield sample("The sender's own acknowledgment answers nothing", acknowledge(instance(0), Sender(R1)),
                 {UPDATE_IN: []})
    yield sample("Acknowledged", acknowledge(instance(0)), {UPDATE_IN: 2, STATE: []})
    yield sample("Refreshed", v3(instance(1)), {STATE: REFRESHED, PREVIOUS: 1, ACKED_IN: [], "analysis.changed": []})
    yield sample("Changed", v3(instance(2, 11)), {STATE: CHANGED, PREVIOUS: 5})
    yield sample("Older, seen before", v3(instance(1)), {STATE: OLDER, PREVIOUS: []})
    yield sample("Older, not seen before", v3(instance(1, 12)), {STATE: OLDER})
    yield sample("The same in another area", v3(instance(0), sender=Sender(area=1)), {STATE: FIRST_SEEN, ACKED_IN: []})
    yield sample("The same in another instance", v3(instance(0), sender=Sender(instance=1)), {STATE: FIRST_SEEN})
    yield sample("1000 seconds older by its age", v3(instance(2, 11, 1001)), {STATE: OLDER})
    yield sample("That age is right 1000 seconds later", Record(v3(instance(2, 11, 1001)), delay=1000), {STATE: SAME})
    yield sample("1000 seconds younger", v3(instance(2, 11)), {STATE: REFRESHED, PREVIOUS: 6})
    yield sample("Flushed", v3(instance(2, 11, MAX_AGE)), {STATE: FLUSHED, PREVIOUS: 13})
    yield sample("The flush again", v3(instance(2, 11, MAX_AGE)), {STATE: SAME})
    yield sample("A late copy of what was flushed", v3(instance(2, 11)), {STATE: OLDER})
    yield sample("The flush is acknowledged", acknowledge(instance(2, 11, MAX_AGE)), {UPDATE_IN: 15})
    yield sample("So the LSA may start over", v3(instance(0)), {STATE: FIRST_SEEN, PREVIOUS: 14})

    yield sample("Sequence number -1", v3(instance(0x7FFFFFFE, number=1)), {STATE: FIRST_SEEN})
    yield sample("The highest sequence number is newer", v3(instance(0xFFFFFFFE, number=1)), {STATE: REFRESHED})
    yield sample("It is flushed", v3(instance(0xFFFFFFFE, age=MAX_AGE, number=1)), {STATE: FLUSHED})
    yield sample("And the numbers wrap", v3(instance(0, number=1)), {STATE: FIRST_SEEN})

    low, high = sorted((instance(0, metric, number=2) for metric in (1, 2)), key=lambda octets: octets[16:18])
    yield sample("Equal sequence numbers go by checksum", v3(low, high, low), {STATE: [FIRST_SEEN, CHANGED, OLDER]},
                 on("flooding.same_sequence", high, 12, 4))
    external = lsa(0xC025, route(5, "::/0"))
    yield sample("An LSA of AS scope", v3(external), {STATE: FIRST_SEEN})
    yield sample("Is the same in every area", v3(external, sender=Sender(area=1)), {STATE: SAME})
    corrupt = instance(9, number=2)[:-1] + b"\x77"
    yield sample("A wrong checksum keeps an LSA out", v3(corrupt), {STATE: []}, on("lsa.checksum.bad", corrupt, 16, 2))
    yield sample("An acknowledgment of something never seen", acknowledge(corrupt), {UPDATE_IN: []})
    yield from malformed_instances()
    yield sample("An LSA that nobody refreshes", v3(instance(8, number=3)), {STATE: FIRST_SEEN})
    yield sample("Has aged out an hour later", Record(v3(instance(0, number=3)), delay=MAX_AGE), {STATE: FIRST_SEEN})


def malformed_instances() -> Iterator[Sample]:
    """RFC 8362 section 5 and RFC 7684 section 5. They start at frame 28."""
    short = tlv(1, bytes(8))
    fault = on_length("malformed.tlv_too_short", short)
    bad = e_router(short, origin=Origin(R1, 1, FIRST_SEQUENCE + 1))
    yield sample("A malformed instance from its originator", v3(bad), {STATE: CHANGED, ACKED_IN: 29}, fault)
    yield sample("Is acknowledged", acknowledge(bad), {UPDATE_IN: 28}, on("analysis.malformed_acked", bad[:20]))
    yield sample("And flooded on", v3(bad, sender=Sender(R2)), {STATE: SAME}, fault,
                 on("analysis.malformed_flooded", bad, 0, 20))
    yield sample("It was never installed", v3(instance(2, number=1)), {STATE: REFRESHED, PREVIOUS: 22})
    bad = opaque(8, short)
    yield sample("A malformed OSPFv2 LSA is flooded on", v2(bad, sender=Sender(R3)), {STATE: FIRST_SEEN}, fault,
                 on("analysis.malformed_flooded", bad, 0, 20))
    yield sample("And acknowledged", frame2(ACKNOWLEDGMENT, bad[:20], Sender(R2)), {UPDATE_IN: 32},
                 on("analysis.malformed_acked", bad[:20]))


def told(added: list[str], removed: list[str], changed: list[str]) -> Values:
    return {"analysis.added": added, "analysis.removed": removed, "analysis.changed": changed}


def changes() -> Iterator[Sample]:
    to_r2, to_r3, to_r4 = (f"point-to-point to {router}, interface 5, metric" for router in (R2, R3, R4))
    yield sample("Two links", v3(e_router(link(adj_sid(16)), link(neighbor=R3))), told([], [], []))
    yield sample("One goes, one comes, and a metric changes",
                 v3(e_router(link(adj_sid(17), neighbor=R4), link(adj_sid(16), 11))),
                 told([f"Router-Link TLV: {to_r4} 10"], [f"Router-Link TLV: {to_r3} 10"],
                      [f"Router-Link TLV: {to_r2} 11 (was {to_r2} 10); Metric: 11 (was 10)"]))
    yield sample("A sub-TLV changes", v3(e_router(link(adj_sid(17), neighbor=R4), link(adj_sid(18), 11))),
                 told([], [], [f"Adj-SID sub-TLV: label 18 (was label 16), in Router-Link TLV: {to_r2} 11; "
                               "Label: 18 (was 16)"]))
    yield sample("Only the order changes", v3(e_router(link(adj_sid(18), 11), link(adj_sid(17), neighbor=R4))),
                 told([], [], ["only the order of its parts, or octets that are not decoded"]))
    yield sample("A network", v3(e_network(tlv(2, ip(R1, R2)))), told([], [], []))
    yield sample("Its routers change", v3(e_network(tlv(2, ip(R1, R3)))),
                 told([f"Attached router: {R3}"], [f"Attached router: {R2}"], []))
    yield sample("A legacy LSA", v3(legacy_intra(prefix("2001:db8:1::/64", 0, 10))), told([], [], []))
    yield sample("Gains a prefix", v3(legacy_intra(prefix("2001:db8:2::/64", 0, 5), prefix("2001:db8:1::/64", 0, 10))),
                 told(["Prefix: 2001:db8:2::/64, metric 5"], [], []))
    yield sample("Gains more than are listed",
                 v3(legacy_intra(*(prefix(f"2001:db8:{n}::/64", 0, 5) for n in range(2, 72)))),
                 {"analysis.more_changes": 6})
    yield sample("A route, and its flush", v3(instance(0, number=1), instance(0, age=MAX_AGE, number=1)),
                 {STATE: [FIRST_SEEN, FLUSHED]})
    yield sample("It returns with the same body", v3(instance(1, number=1)),
                 {STATE: CHANGED, **told([], [], ["back after its flush"])})
    yield sample("Only the OSPFv2 Options change",
                 v2(*(lsa(options << 8 | 10, v2_prefix(), Origin(id=7 << 24)) for options in (0x42, 0x62))),
                 {STATE: [FIRST_SEEN, CHANGED], **told([], [], ["Options: 0x62 (was 0x42)"])})
    yield from events()


def events() -> Iterator[Sample]:
    def on_lan(designated: str, metric: int) -> bytes:
        return v3(e_router(tlv(1, link_fields(metric, designated, kind=2)), origin=Origin(R2)))

    yield sample("A router on a LAN, which may be a mere refresh", on_lan(R3, 10),
                 {"event": [], "analysis.reissued": f"E-Router-LSA 0.0.0.0 from {R2}"})
    yield sample("The LAN has another DR", on_lan(R4, 10), {"event": "dr_changed"})
    yield sample("The router is drained", on_lan(R4, 65535), {"event": ["router_drained", "link_metric"]})
    yield sample("And restored", on_lan(R4, 10), {"event": ["router_restored", "link_metric"]})
    many = (prefix(f"2001:db8:{n:x}::/48") for n in range(260))
    yield sample("A new LSA with more events than are shown",
                 v3(legacy_intra(*many, origin=Origin(R2, 0, FIRST_SEQUENCE))),
                 {"event": ["prefix_up"] * 256, "analysis.more_events": 4})


def names() -> Iterator[Sample]:
    def node(number: int, index: int, router: str = R1, age: int = 1) -> bytes:
        return loopback(prefix_sid(index), f"2001:db8::{number}/128", origin=Origin(router, number, age=age))

    yield sample("A SID before its router's ranges", v3(node(1, 5)), {LABEL: [], HOSTNAME: []})
    info = router_info(tlv(7, b"edge-7"), label_block(100, 16000), label_block(50, 15000, 14), label_block(100, 900000))
    yield sample("Name and ranges count from their own packet on", v3(node(1, 99), info),
                 {LABEL: 16099, HOSTNAME: ["edge-7"] * 2})
    yield sample("Indexes in the second range, and past it", v3(node(2, 100), node(3, 199), node(4, 200)),
                 {LABEL: [900000, 900099]}, on("analysis.sid_out_of_range", prefix_sid(200)))
    yield sample("Another router has neither", v3(node(5, 6, R2)), {LABEL: [], HOSTNAME: []})
    yield sample("A higher instance of Router Information does not count",
                 v3(router_info(tlv(7, b"other"), label_block(9, 500), origin=Origin(id=1)), node(6, 7)),
                 {LABEL: 16007, HOSTNAME: ["edge-7"] * 2})
    yield sample("Until instance 0 is flushed", v3(router_info(origin=Origin(age=MAX_AGE)), node(6, 7)),
                 {LABEL: 507, HOSTNAME: ["other"] * 2})
    yield sample("OSPFv2 Router Information is read but not shown",
                 v2(opaque(4, tlv(7, b"v2\n\x1b") + label_block(10, 300))),
                 {"ospfext": [], STATE: [], HOSTNAME: []})
    yield sample("It serves OSPFv2 SIDs", v2(opaque(7, v2_prefix(v2_prefix_sid(7)), Origin(id=5))),
                 {LABEL: 307, HOSTNAME: "v2\\n\\033"})

    conflict = "analysis.sid_conflict"
    yield sample("An anycast prefix shares its index", v3(node(6, 7, R2)), {})
    yield sample("All algorithms share the indexes",
                 v3(loopback(prefix_sid(7, 128), "2001:db8::6/128", origin=Origin(R3, 8))), {},
                 on(conflict, prefix_sid(7, 128)))
    yield sample("Another router gives the prefix another index",
                 v3(loopback(prefix_sid(70), "2001:db8::6/128", origin=Origin(R3, 8))), {"analysis.other_frame": 6},
                 on(conflict, prefix_sid(70)))
    yield sample("The index for another prefix", v3(node(8, 7, R3)), {}, on(conflict, prefix_sid(7)))
    yield sample("The first claimant is in conflict now too", v3(node(6, 7, R2)), {}, on(conflict, prefix_sid(7)))
    yield sample("The other prefix is flushed", v3(node(8, 7, R3, MAX_AGE)), {})
    yield sample("Which ends the conflict", v3(node(6, 7, R2)), {})
    yield sample("A range of four",
                 v3(e_intra(prefix_range("2001:db8::a0/128", 4, prefix_sid(300)), origin=Origin(R4))), {})
    yield sample("Its third prefix with its third index",
                 v3(lsa(E_INTER_PREFIX, route(3, "2001:db8::a2/128", prefix_sid(302)), Origin(R2))), {})
    yield sample("Another prefix with its fourth index", v3(node(9, 303, R2)), {},
                 on(conflict, prefix_sid(303)))

    yield sample("A range longer than is followed",
                 v3(e_intra(prefix_range("2001:db8:1::/128", 5000, prefix_sid(10000)), origin=Origin(R4, 1))), {},
                 on("range_not_followed", prefix_sid(10000)))

    shadowed = "analysis.shadowed"
    yield sample("The OSPFv2 prefix again under a higher opaque ID", v2(opaque(7, v2_prefix(), Origin(id=6))), {},
                 on(shadowed, v2_prefix()))
    with_sid = v2_prefix(v2_prefix_sid(8))
    yield sample("And once more, with another index", v2(opaque(7, with_sid, Origin(id=7))), {LABEL: []},
                 on(shadowed, with_sid))
    yield sample("Another router may use that prefix, and that index",
                 v2(opaque(7, v2_prefix() + v2_prefix(v2_prefix_sid(8), R2), Origin(R2, 7))), {})
    yield sample("The lower ID is flushed",
                 v2(opaque(7, b"", Origin(id=5, age=MAX_AGE)), opaque(7, v2_prefix(), Origin(id=6))), {})
    higher = opaque(8, v2_link(), Origin(id=2))
    yield sample("One link under two IDs, the higher first", v2(higher, opaque(8, v2_link(), Origin(id=1))), {},
                 on(shadowed, higher, 20))
