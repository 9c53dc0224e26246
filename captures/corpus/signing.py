# SPDX-License-Identifier: GPL-2.0-or-later
"""Authenticated packets (RFC 2328 appendix D, RFC 5709, RFC 7166). Python's hashlib and hmac give the digests."""
import hashlib
import hmac

from scapy.utils import checksum

from .wire import ip, u8, u16, u32

KEY = b"example-key"
APAD = u32(0x878FE1F3)


def prepared(key: bytes, algorithm: str) -> bytes:
    return hashlib.new(algorithm, key).digest() if len(key) > hashlib.new(algorithm).digest_size else key


def with_password(packet: bytes, password: bytes) -> bytes:
    before, after = packet[:12], packet[14:15] + u8(1)
    return before + u16(checksum(before + after + packet[24:])) + after + password.ljust(8, b"\0") + packet[24:]


def with_digest(packet: bytes, key_id: int, sequence: int, key: bytes = KEY, algorithm: str = "sha256") -> bytes:
    """OSPFv2. An HMAC takes the key as it is."""
    size = hashlib.new(algorithm).digest_size
    packet = packet[:12] + bytes([0, 0, packet[14], 2, 0, 0, key_id, size]) + u32(sequence) + packet[24:]
    if algorithm == "md5":
        return packet + hashlib.md5(packet + key.ljust(16, b"\0")).digest()
    return packet + hmac.digest(key, packet + APAD * (size // 4), algorithm)


def with_trailer(packet: bytes, source: str, key_id: int, sequence: int, key: bytes = KEY + u16(1),
                 algorithm: str = "sha256") -> bytes:
    """OSPFv3. The packet includes any LLS block, and the key is taken as it is."""
    size = hashlib.new(algorithm).digest_size
    packet = packet[:12] + bytes(2) + packet[14:] + u16(1) + u16(16 + size) + u32(key_id) + sequence.to_bytes(8, "big")
    return packet + hmac.digest(key, packet + ip(source) + APAD * (size // 4 - 4), algorithm)
