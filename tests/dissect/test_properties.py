# SPDX-License-Identifier: GPL-2.0-or-later
"""Seeded properties over many generated packets."""
import ipaddress
import random

import pytest
from corpus.catalog import CAPTURES
from corpus.lsas import (E_EXTERNAL, E_INTER_PREFIX, adj_sid, asla, e_intra, e_router, good, legacy_intra,
                         legacy_router, link,
                         link_fields, prefix_sid, route, v2_good, v2_link, v2_prefix, v2_prefix_sid)
from corpus.wire import Origin, Record, Sender, lsa, opaque, prefix, tlv, u16, u32, v2, v3

from support import all_records, assert_values, capture_file, fields, options_of, samples_of

VALID, MALFORMED = "0", "1"
READ_BACK = ["prefix", "ospf.metric", "ospf.v3.lsa.neighbor_router_id", "ospf.v3.lsa.external_route_tag",
             "prefix_sid.index", "adj_sid.label", "link.te_metric", "lsa.verdict", "finding"]


class RandomUpdate:
    """An update of valid LSAs, with the values that went into it."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.values = {name: [] for name in READ_BACK}
        self.is_ipv4 = self.random.random() < 0.3
        makers = [self.router, self.inter_area, self.external, self.intra_area, self.legacy_router,
                  self.legacy_prefixes]
        lsas = [self.random.choice(makers)() for _ in range(self.random.randint(1, 6))]
        self.values["lsa.verdict"] = [0] * len(lsas)
        self.frame = v3(*lsas, sender=Sender(instance=64 * self.is_ipv4))

    def number(self, name, bits, least=0):
        value = max(least, self.random.choice([0, 2**bits - 1, self.random.getrandbits(bits)]))
        self.values[name].append(value)
        return value

    def some(self, make, most=4):
        return [make() for _ in range(self.random.randint(0, most))]

    def prefix(self):
        bits, first = (32, 10 << 24) if self.is_ipv4 else (128, 0x20 << 120)
        network = ipaddress.IPv4Network if self.is_ipv4 else ipaddress.IPv6Network
        while (text := str(network((first | self.random.getrandbits(bits - 8), self.random.randint(0, bits)), False))) \
                in self.values["prefix"]:
            pass
        self.values["prefix"].append(text)
        return text

    def neighbor(self):
        self.values["ospf.v3.lsa.neighbor_router_id"].append(str(ipaddress.IPv4Address(self.random.getrandbits(32))))
        return self.values["ospf.v3.lsa.neighbor_router_id"][-1]

    def link(self):
        subs = self.some(lambda: adj_sid(self.number("adj_sid.label", 20, 16)))
        subs += self.some(lambda: asla(tlv(22, u32(self.number("link.te_metric", 32)))), 1)
        return link(b"".join(subs), self.number("ospf.metric", 16), self.neighbor())

    def route(self, code, subs=b""):
        subs += b"".join(self.some(lambda: prefix_sid(self.number("prefix_sid.index", 32)), 1))
        return route(code, self.prefix(), subs, self.number("ospf.metric", 24))

    def router(self):
        return e_router(*self.some(self.link))

    def inter_area(self):
        return lsa(E_INTER_PREFIX, self.route(3))

    def external(self):
        return lsa(E_EXTERNAL, self.route(5, tlv(3, u32(self.number("ospf.v3.lsa.external_route_tag", 32)))))

    def intra_area(self):
        return e_intra(*self.some(lambda: self.route(6)))

    def legacy_router(self):
        return legacy_router(*self.some(lambda: link_fields(self.number("ospf.metric", 16), self.neighbor())))

    def legacy_prefixes(self):
        return legacy_intra(*self.some(lambda: prefix(self.prefix(), 0, self.number("ospf.metric", 16))))


def test_random_valid_lsas_give_back_their_values(tshark):
    updates = [RandomUpdate(seed) for seed in range(1000)]
    rows = fields(tshark, capture_file(tshark, [update.frame for update in updates]), READ_BACK,
                  "-oospfext.analyze:FALSE")
    for update, row in zip(updates, rows, strict=True):
        assert_values(update.values, row.get)


def with_length(octets, length):
    return octets[:2] + u16(length) + octets[4:]


# A parent with one last child, the child, and the lengths at which the LSA is valid. A shorter length leaves octets
# that read as further TLVs, so the values end in zeros, which are empty TLVs of type 0.
ZEROED_LINK = tlv(1, bytes(20))
BOUNDARIES = {
    "Router-Link": (lambda t: v3(e_router(t), good()), ZEROED_LINK, range(16, 21)),
    "Inter-Area-Prefix": (lambda t: v3(lsa(E_INTER_PREFIX, t), good()), route(3, "::/64", bytes(4)), range(16, 21)),
    "Route-Tag": (lambda t: v3(lsa(E_EXTERNAL, route(5, "::/0", t)), good()), tlv(3, bytes(8)), range(4, 9)),
    "Prefix-SID": (lambda t: v3(e_intra(route(6, "::/0", t)), good()), tlv(4, bytes(12)), [8]),
    "unknown": (lambda t: v3(e_router(link(t)), good()), tlv(999, bytes(8)), range(9)),
    "Extended Prefix": (lambda t: v2(opaque(7, t), v2_good()), tlv(1, bytes(16)), [4, 8, 12, 16]),
    "Extended Link": (lambda t: v2(opaque(8, t), v2_good()), v2_link(bytes(4)), [12, 16]),
    "OSPFv2 Prefix-SID": (lambda t: v2(opaque(7, v2_prefix(t)), v2_good()), v2_prefix_sid(0), [8]),
}


@pytest.mark.parametrize("name", BOUNDARIES)
def test_tlv_length_at_each_boundary(tshark, name):
    frame, octets, valid = BOUNDARIES[name]
    lengths = [*range(len(octets) + 5), 0x7FFF, 0x8000, 0xFFFC, 0xFFFD, 0xFFFF]
    rows = fields(tshark, capture_file(tshark, [frame(with_length(octets, length)) for length in lengths]),
                  ["lsa.verdict", "prefix"])
    assert [row["lsa.verdict"] for row in rows] == [[VALID if length in valid else MALFORMED, VALID]
                                                    for length in lengths]
    assert {row["prefix"][-1] for row in rows} <= {"2001:db8:600d::/48", "192.0.2.99/32"}


def test_lsa_length_at_each_boundary(tshark):
    body = bytes(4) + link_fields() * 2
    whole = [v3(lsa(0x2001, body[:size]), good()) for size in range(len(body) + 1)]
    rows = fields(tshark, capture_file(tshark, whole), ["lsa.verdict"])
    assert [row["lsa.verdict"] for row in rows] == [[VALID if size in (4, 20, 36) else MALFORMED, VALID]
                                                    for size in range(len(body) + 1)]

    lengths = [*range(20), 57, 0x7FFF, 0x8000, 0xFFFF]
    rows = fields(tshark, capture_file(tshark, [v3(good(), lsa(0x2001, body, Origin(), length)) for length in lengths]),
                  ["lsa.verdict"])
    assert [row["lsa.verdict"] for row in rows] == [[VALID, MALFORMED]] * len(lengths)


@pytest.mark.parametrize("capture", CAPTURES, ids=lambda capture: capture.name)
def test_no_cut_adds_a_finding(tshark, capture):
    frames = [sample.record.frame for sample in samples_of(capture.name)]
    cuts = [(index, kept) for index, frame in enumerate(frames) for kept in range(34, len(frame) + 1)]
    path = capture_file(tshark, [Record(frames[index], kept) for index, kept in cuts])
    rows = fields(tshark, path, ["finding", "lsa.verdict"], "-oospfext.analyze:FALSE", *options_of(capture))
    whole = {index: row for (index, _), row in zip(cuts, rows, strict=True)}
    for (index, kept), row in zip(cuts, rows):
        # A hint needs the whole TLV, and without the hint its octets are read as the RFC has them.
        if "dialect_hint" not in whole[index]["finding"]:
            assert set(row["finding"]) <= set(whole[index]["finding"]), (index + 1, kept)
        assert row["lsa.verdict"].count(MALFORMED) <= whole[index]["lsa.verdict"].count(MALFORMED), (index + 1, kept)


@pytest.mark.parametrize("dialect", ["standard", "draft02", "freertr"])
def test_damaged_frames_cause_no_dissector_bug(tshark, dialect):
    generator = random.Random(dialect)
    frames = []
    for record in all_records() * 3:
        frame = bytearray(record.frame)
        for _ in range(generator.randint(1, 4)):
            frame[generator.randrange(55, len(frame))] = generator.choice([0, 1, 4, 0x80, 0xFF,
                                                                           generator.getrandbits(8)])
        frames.append(bytes(frame))
    output = tshark.run("-n", "-r", capture_file(tshark, frames), "-O", "ospf,ospfext", f"-oospfext.dialect:{dialect}",
                        "-z", "ospfext,lsdb", "-z", "ospfext,dot")
    assert output.count("\nOpen Shortest Path First") == len(frames)
    assert "Dissector bug" not in output


def test_ipv6_prefixes_are_written_as_python_writes_them(tshark):
    """Every pattern of zero groups, but those that may be read as holding an IPv4 address."""
    hosts = [ipaddress.IPv6Address(b"".join(u16((mask >> n & 1) * (0xA001 >> 2 * n)) for n in range(8)))
             for mask in range(256) if mask & 0x1F]
    path = capture_file(tshark, [v3(e_intra(route(6, f"{host}/128"))) for host in hosts])
    assert [row["prefix"] for row in fields(tshark, path, ["prefix"])] == [[f"{host}/128"] for host in hosts]
