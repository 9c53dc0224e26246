# SPDX-License-Identifier: GPL-2.0-or-later
"""The Segment Routing rules that span TLVs or LSAs (RFC 8665, 8666, 9513). Each story has a router of its own."""
from typing import Iterator

from .history import LABEL, MAX_AGE
from .lsas import (LOCATOR, e_intra, e_router, end_x_sid, label_block, link, locator, loopback, prefix_range,
                   prefix_sid, router_info)
from .sample import Sample, on, on_tlv, sample
from .wire import Origin, Sender, lsa, tlv, v3

IGNORED = "analysis.sid_ignored"
SRGB = label_block(100, 16000)


def of(router: int, number: int = 0, age: int = 1) -> Origin:
    return Origin(f"10.0.0.{router}", number, age=age)


def node(router: int, sid: bytes, number: int = 0, age: int = 1) -> bytes:
    return loopback(sid, f"2001:db8::{router}/128", origin=of(router, number, age))


def samples() -> Iterator[Sample]:
    yield from label_blocks()
    yield sample("A range whose last index lies past the SRGB",
                 v3(router_info(SRGB, origin=of(10)),
                    e_intra(prefix_range("2001:db8:a::/64", 3, prefix_sid(98)), origin=of(10))),
                 {LABEL: 16098}, on("analysis.sid_out_of_range", prefix_sid(98)))
    yield from ignored_sids()
    yield from shadowed()
    yield from end_x_sids()


def end_x_sids() -> Iterator[Sample]:
    def adjacency() -> bytes:
        return e_router(link(end_x_sid()), origin=of(22))

    flexible = locator()[:5] + bytes([128]) + locator()[6:]
    yield sample("An End.X SID before any locator", v3(adjacency()), {})
    for title, held in (("Outside the only locator", locator(text="2001:db8:b::/48")),
                        ("In a locator of another algorithm", flexible)):
        yield sample(title, v3(lsa(LOCATOR, held, of(22)), adjacency()), {}, on(IGNORED, end_x_sid()))
    yield sample("In a locator that is shadowed", v3(lsa(LOCATOR, locator(), of(22, 1)), adjacency()), {},
                 on("analysis.shadowed", locator()), on(IGNORED, end_x_sid()))
    yield sample("In a locator", v3(lsa(LOCATOR, b"", of(22)), adjacency()), {})


def shadowed() -> Iterator[Sample]:
    def ranges(size: int, index: int) -> bytes:
        return prefix_range("2001:db8:20::/64", size, prefix_sid(index))

    yield sample("A range", v3(router_info(SRGB, origin=of(20)), e_intra(ranges(2, 20), origin=of(20, 1))),
                 {LABEL: 16020})
    yield sample("Again under a higher ID", v3(e_intra(ranges(2, 30), origin=of(20, 2))), {LABEL: []},
                 on("analysis.shadowed", ranges(2, 30)))
    yield sample("A longer range is another one", v3(e_intra(ranges(3, 20), origin=of(20, 2))), {LABEL: 16020})

    yield sample("A locator", v3(lsa(LOCATOR, locator(), of(21, 1))), {})
    for title, ls_type, number in (("under a higher ID", LOCATOR, 2), ("with AS scope", 0xC02A, 0)):
        yield sample(f"Again {title}", v3(lsa(ls_type, locator(), of(21, number))), {},
                     on("analysis.shadowed", locator()))
    yield sample("Another area sees only the one of AS scope",
                 v3(lsa(0xC02A, locator(), of(21)), sender=Sender(area=1)), {})


def ignored_sids() -> Iterator[Sample]:
    yield sample("An algorithm counts until its router lists its algorithms",
                 v3(router_info(SRGB, origin=of(11, 1)), node(11, prefix_sid(11, 128))), {LABEL: 16011})
    yield sample("It lists others",
                 v3(router_info(tlv(8, bytes([0, 129])), origin=of(11)), node(11, prefix_sid(11, 128))), {LABEL: []},
                 on(IGNORED, prefix_sid(11, 128)))
    yield sample("So the index is free for another router", v3(node(12, prefix_sid(11))), {})
    yield sample("An ignored index is not out of range", v3(node(11, prefix_sid(900, 128))), {},
                 on(IGNORED, prefix_sid(900, 128)))
    yield sample("A listed algorithm", v3(node(11, prefix_sid(12, 129))), {LABEL: 16012})

    yield sample("One SID in two LSAs", v3(router_info(SRGB, origin=of(13)), node(13, prefix_sid(13)),
                                           node(13, prefix_sid(13), 1)), {LABEL: [16013] * 2})
    yield sample("Two SIDs for one prefix in two LSAs", v3(node(13, prefix_sid(13)), node(13, prefix_sid(14), 1)),
                 {LABEL: []}, on(IGNORED, prefix_sid(13)), on(IGNORED, prefix_sid(14)))
    yield sample("Neither conflicts", v3(node(14, prefix_sid(14))), {})
    yield sample("One is flushed", v3(node(13, b"", 1, MAX_AGE), node(13, prefix_sid(13))), {LABEL: 16013})
    yield sample("Another area may have another SID", v3(node(13, prefix_sid(15)), sender=Sender(area=1)),
                 {LABEL: 16015})
    yield sample("A range whose second prefix has a SID already",
                 v3(e_intra(prefix_range("2001:db8::12/128", 2, prefix_sid(11)), origin=of(13, 2))), {},
                 on(IGNORED, prefix_sid(11)))


def label_blocks() -> Iterator[Sample]:
    local = label_block(10, 15000, 14)
    cases = (("Ranges that touch", SRGB, label_block(100, 16100), False, True),
             ("SRGB ranges that share a label", SRGB, label_block(100, 16099), True, False),
             ("An SRGB range around another", SRGB, label_block(5000, 15000), True, False),
             ("An SRLB inside the SRGB", SRGB, label_block(10, 16050, 14), True, False),
             ("SRLB ranges that overlap leave the SRGB alone", SRGB + local, label_block(5, 15009, 14), True, True),
             ("An SRGB range from label 15", SRGB, label_block(100, 15), True, False),
             ("Ranges from label 16, and up to the last", SRGB + label_block(1, 16), label_block(1, 0xFFFFF), False,
              True),
             ("An SRGB range past 20 bits", SRGB, label_block(2, 0xFFFFF), True, False))
    for router, (title, before, block, is_wrong, has_label) in enumerate(cases, 1):
        yield sample(title, v3(router_info(before, block, origin=of(router)), node(router, prefix_sid(router))),
                     {LABEL: [16000 + router] * has_label}, *[on_tlv("violation.value", block)] * is_wrong)
