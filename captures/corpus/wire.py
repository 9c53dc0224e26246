# SPDX-License-Identifier: GPL-2.0-or-later
"""OSPF packets, octet by octet. Scapy supplies the framing and the checksums."""
import functools
import ipaddress
import struct
from pathlib import Path
from typing import Iterable, NamedTuple, Optional

from scapy.layers.inet import IP
from scapy.layers.inet6 import IPv6
from scapy.layers.l2 import Ether
from scapy.utils import checksum, fletcher16_checkbytes

HELLO, DESCRIPTION, REQUEST, UPDATE, ACKNOWLEDGMENT = range(1, 6)
OSPF = 89
R1, R2, R3, R4 = (f"192.0.2.{n}" for n in range(1, 5))
FIRST_SEQUENCE = 0x80000001
ETHERNET = 1


def u8(value: int) -> bytes:
    return value.to_bytes(1, "big")


def u16(value: int) -> bytes:
    return value.to_bytes(2, "big")


def u24(value: int) -> bytes:
    return value.to_bytes(3, "big")


def u32(*values: int) -> bytes:
    return b"".join(value.to_bytes(4, "big") for value in values)


def f32(*values: float) -> bytes:
    return struct.pack(f"!{len(values)}f", *values)


def ip(*addresses: str) -> bytes:
    return b"".join(ipaddress.ip_address(address).packed for address in addresses)


def padded(octets: bytes) -> bytes:
    return octets + bytes(-len(octets) % 4)


def tlv(code: int, value: bytes = b"", length: Optional[int] = None, pad: bool = True) -> bytes:
    octets = u16(code) + u16(len(value) if length is None else length) + value
    return padded(octets) if pad else octets


def prefix_octets(text: str) -> tuple[int, bytes]:
    """The length, and the address cut to whole words (RFC 5340 A.4.1)."""
    network = ipaddress.ip_network(text)
    return network.prefixlen, network.network_address.packed[:(network.prefixlen + 31) // 32 * 4]


def prefix(text: str, options: int = 0, middle: int = 0) -> bytes:
    length, address = prefix_octets(text)
    return u8(length) + u8(options) + u16(middle) + address


class Sequence:
    """Numbers the LSAs that are given no sequence number, so that each sample replaces the one before."""

    last = FIRST_SEQUENCE - 1

    @classmethod
    def restart(cls) -> None:
        cls.last = FIRST_SEQUENCE - 1

    @classmethod
    def next(cls) -> int:
        cls.last += 1
        return cls.last


class Origin(NamedTuple):
    """The header fields of an LSA that its type and body do not decide."""

    router: str = R1
    id: int = 0
    sequence: Optional[int] = None
    age: int = 1


def lsa(ls_type: int, body: bytes, origin: Origin = Origin(), length: Optional[int] = None) -> bytes:
    sequence = Sequence.next() if origin.sequence is None else origin.sequence
    before = u16(ls_type) + u32(origin.id) + ip(origin.router) + u32(sequence)
    after = u16(20 + len(body) if length is None else length) + body
    return u16(origin.age) + before + bytes(fletcher16_checkbytes(before + bytes(2) + after, len(before))) + after


def opaque(opaque_type: int, body: bytes, origin: Origin = Origin(), ls_type: int = 10) -> bytes:
    return lsa(0x4200 | ls_type, body, origin._replace(id=opaque_type << 24 | origin.id))


def update(*lsas: bytes, count: Optional[int] = None) -> bytes:
    return u32(len(lsas) if count is None else count) + b"".join(lsas)


class Sender(NamedTuple):
    router: str = R1
    area: int = 0
    instance: int = 0
    destination: str = "ff02::5"
    host: int = 0  # the end of its addresses; by default that of its router ID
    subnet: str = "198.51.100"

    @property
    def source(self) -> str:
        return f"fe80::{self.host or ip(self.router)[3]:x}"

    @property
    def ipv4_source(self) -> str:
        return f"{self.subnet}.{self.host or ip(self.router)[3]}"

    @property
    def ipv4_destination(self) -> str:
        return f"{'224.0.0' if self.destination.startswith('ff') else self.subnet}.{ip(self.destination)[15]}"

    def to(self, router: str) -> "Sender":
        return self._replace(destination=Sender(router).source)


def ospf3(kind: int, body: bytes, sender: Sender = Sender(), length: Optional[int] = None) -> bytes:
    before = u8(3) + u8(kind) + u16(16 + len(body) if length is None else length) + ip(sender.router) + u32(sender.area)
    after = u8(sender.instance) + bytes(1) + body
    pseudo_header = ip(sender.source, sender.destination) + u32(16 + len(body), OSPF)
    return before + u16(checksum(pseudo_header + before + after)) + after


def ospf2(kind: int, body: bytes, sender: Sender = Sender()) -> bytes:
    before = u8(2) + u8(kind) + u16(24 + len(body)) + ip(sender.router) + u32(sender.area)
    after = u8(sender.instance) + bytes(9) + body
    return before + u16(checksum(before + after)) + after


@functools.lru_cache(maxsize=None)
def _ipv6_headers(length: int, protocol: int, source: str, destination: str) -> bytes:
    ethernet = Ether(src="02:00:00:00:00:01", dst="33:33:00:00:00:05")
    return bytes(ethernet / IPv6(src=source, dst=destination, tc=0xC0, hlim=1, nh=protocol, plen=length))


@functools.lru_cache(maxsize=None)
def _ipv4_headers(length: int, source: str, destination: str) -> bytes:
    ethernet = Ether(src="02:00:00:00:00:01", dst="01:00:5e:00:00:05")
    return bytes(ethernet / IP(src=source, dst=destination, tos=0xC0, ttl=1, proto=OSPF, len=20 + length))


def in_ipv6(payload: bytes, sender: Sender = Sender(), protocol: int = OSPF) -> bytes:
    return _ipv6_headers(len(payload), protocol, sender.source, sender.destination) + payload


def in_ipv4(payload: bytes, sender: Sender = Sender()) -> bytes:
    return _ipv4_headers(len(payload), sender.ipv4_source, sender.ipv4_destination) + payload


def frame3(kind: int, body: bytes, sender: Sender = Sender()) -> bytes:
    return in_ipv6(ospf3(kind, body, sender), sender)


def frame2(kind: int, body: bytes, sender: Sender = Sender()) -> bytes:
    return in_ipv4(ospf2(kind, body, sender), sender)


def v3(*lsas: bytes, sender: Sender = Sender()) -> bytes:
    return frame3(UPDATE, update(*lsas), sender)


def v2(*lsas: bytes, sender: Sender = Sender()) -> bytes:
    return frame2(UPDATE, update(*lsas), sender)


class Record(NamedTuple):
    """A frame as captured: `kept` octets of it if set, `delay` seconds after the one before."""

    frame: bytes
    kept: Optional[int] = None
    delay: float = 0.01


def write_pcap(path: Path, records: Iterable[Record], link_type: int = ETHERNET) -> None:
    microseconds = 1_700_000_000 * 10**6
    with path.open("wb") as out:
        out.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 262144, link_type))
        for frame, kept, delay in records:
            microseconds += round(delay * 10**6)
            octets = frame[:kept]
            out.write(struct.pack("<IIII", *divmod(microseconds, 10**6), len(octets), len(frame)) + octets)
