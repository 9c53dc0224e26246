# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes the corpus as inputs for the two fuzz targets: seed.py FOLDER"""
import itertools
import sys
from pathlib import Path

from corpus.catalog import CAPTURES
from corpus.flexible import DELAY, EXCLUDE, M_FLAG, Attributes, FlexibleTopology, definition
from corpus.topologies import ENCODINGS, VIRTUAL, External, Topology
from corpus.wire import Record, tlv, u32

from importing import Held, frr_dump, walk
from spellings import SPELLINGS
from stories import Link, changed, line, lsas_of

STRICT, ACCEPTING = 0x40, 0x80
SETTINGS = {"dialect:draft02": 1, "dialect:freertr": 2, "strict:TRUE": STRICT}
REPAIR, WAIT = 0x20, 0x80
UNICAST, IMPORTED = 0x80, 0x40
DATABASE = 4
OTHER_VARIABLES = """OSPF-MIB::ospfIfAreaId.198.51.100.1.0 = IpAddress: 0.0.0.1
iso.3.6.1.2.1.191.1.7.1.3.1.0 = Gauge32: 1
SNMPv2-SMI::mib-2.14.1.6.0 = Gauge32: 1
ospfLsdbChecksum.0.0.0.0.1 = 5
"""


def packet_of(frame):
    return frame[54 if frame[12:14] == b"\x86\xdd" else 34:]


def encode(record, is_dumped=False):
    packet = bytearray(packet_of(record.frame))
    if is_dumped:
        packet[1] |= IMPORTED
        packet[4:8] = bytes(4)
    elif len(packet) > 1 and record.frame[38 if record.frame[12] == 0x86 else 30] not in (0xFF, 224):
        packet[1] |= UNICAST
    cut = min(len(record.frame) - len(record.frame[:record.kept]), 31)
    pause = 0 if record.delay > 900 else min(round(record.delay ** 0.5), 15)
    packet = packet[:0xFFF]
    handling = REPAIR | cut | (WAIT if record.delay > 900 else 0)
    return bytes([handling]) + (pause << 12 | len(packet)).to_bytes(2, "big") + packet


def networks():
    """Routes, paths, problems and events need more of a network than mutation would find. Each comes before and after
    a change."""
    def flexible(border, is_cut):
        network = FlexibleTopology().join(1, 2, 10, Attributes(delay=5))
        if not is_cut:
            network.join(2, 3, 10, Attributes(colors=1, delay=7)).link(2, 3, kind=VIRTUAL)
        network.join(border, 4, area=1).stub(3, 5).summary(border, 5, 9, area=1)
        network.define(2, definition(tlv(EXCLUDE, u32(1)), M_FLAG, metric_type=DELAY))
        network.external(External(3, 6, 1, via=5)).external(External(4, 5, 1, nssa=1)).summary(border, 7, 1)
        network.locators.append((3, 5, 128, 1))
        return network

    for border in (1, 2):
        yield flexible(border, False), flexible(border, True)
    yield line(10, 10, 10), line(10, 20).link(3, 4, back=None).stub(2, 3).lan({1: 1, 3: 1})
    yield line(10, 10).external(External(2, 5, 1)).external(External(3, 5, 1)), line(10).link(3, 4).stub(4, 5)


def seed_plugin(folder):
    folder.mkdir(parents=True)
    (folder / "empty").write_bytes(b"\0")
    for number, ((before, after), encoding) in enumerate(itertools.product(networks(), ENCODINGS)):
        link = Link(encoding)
        start = [each.frame for each in sorted(link.meet(lsas_of(before, encoding, area=0), end=1))]
        start += before.frames(encoding, areas={1})
        hellos = [link.a.hello(link.b), link.b.hello(link.a)]
        change = [each.frame for each in link.flood(0, changed(before, after, encoding))]
        later = [Record(frame, delay=9) for frame in [*hellos, *change, *hellos * 3]]
        (folder / f"network-{number}").write_bytes(b"\0" + b"".join(map(encode, [*map(Record, start), *later])))
        for name, network in (("before", before), ("after", after)):
            updates = [encode(Record(frame), is_dumped=True) for frame in network.frames(encoding)]
            (folder / f"dump-{number}-{name}").write_bytes(b"\0" + b"".join(updates))
    for capture in CAPTURES:
        packets = [encode(sample.record) for sample in capture.samples()]
        settings = sum(SETTINGS.get(preference, 0) for preference in capture.preferences)
        strictly = bytes([settings | STRICT | ACCEPTING])
        together = 32 if capture.follows_lsas else 2
        for first in range(0, len(packets), together // 2 if capture.follows_lsas else 2):
            seed = bytes([settings]) + b"".join(packets[first:first + together])
            (folder / f"{capture.name}-{first}").write_bytes(seed)
            if together == 2:
                (folder / f"{capture.name}-{first}-thrice").write_bytes(strictly + 3 * seed[1:])


def seed_import(folder):
    folder.mkdir(parents=True)
    network, texts = Topology().link(1, 2).lan({1: 1, 2: 1}).stub(2, 2), []
    for encoding in ENCODINGS:
        lsas, version = lsas_of(network, encoding, area=0), 2 if encoding == "ospfv2" else 3
        database = [Held(1, 0, version, lsa)
                    for lsa in lsas] + [Held(1, 1, version, lsas[0]), Held(None, 0, version, lsas[0])]
        [frame, *_] = network.frames(encoding)
        texts += [spell(octets) + spell(lsas[1]) for spell in SPELLINGS.values()
                  for octets in (lsas[0], packet_of(frame))]
        texts += [frame.hex() + "\f" + frame[14:].hex(), frr_dump(database), walk(database) + OTHER_VARIABLES,
                  f'"area-id": "0.0.0.1", "raw-data": "{lsas[0].hex(":")}"\x1b[0m', "0000: 0001\n*\n0020: 0000\n"]
    for number, text in enumerate(texts):
        (folder / f"text-{number}").write_bytes(b"\0" + text.encode("utf-16" if number % 20 == 0 else "utf-8"))
        (folder / f"database-{number}").write_bytes(bytes([DATABASE]) + text.encode())


if __name__ == "__main__":
    seed_plugin(Path(sys.argv[1]) / "plugin")
    seed_import(Path(sys.argv[1]) / "import")
