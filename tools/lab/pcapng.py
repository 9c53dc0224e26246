# SPDX-License-Identifier: GPL-2.0-or-later
"""Rewrites dumpcap's output: without a word on the recording machine, or with a choice of its packets."""

import struct
from collections.abc import Iterator
from typing import NamedTuple

SECTION_HEADER = 0x0A0D0D0A
INTERFACE_DESCRIPTION = 1
ENHANCED_PACKET = 6
SECTION_FIXED_LENGTH = 16
INTERFACE_FIXED_LENGTH = 8
PACKET_FIXED_LENGTH = 20
OPTION_INTERFACE_NAME = 2
OPTION_TIMESTAMP_RESOLUTION = 9
END_OF_OPTIONS = bytes(4)
BYTE_ORDER_MAGIC = 0x1A2B3C4D
ETHERNET = 1
NANOSECONDS = 9


class Packet(NamedTuple):
    nanoseconds: int
    link: str
    frame: bytes


def scrubbed(capture: bytes) -> bytes:
    """Keeps the interface names and the packets. The input is in this machine's byte order."""
    headers = []
    packets = []
    for block_type, body in _blocks(capture):
        if block_type == SECTION_HEADER:
            headers.append(_block(block_type, body[:SECTION_FIXED_LENGTH]))
        elif block_type == INTERFACE_DESCRIPTION:
            options = b"".join(_harmless_options(body[INTERFACE_FIXED_LENGTH:]))
            headers.append(_block(block_type, body[:INTERFACE_FIXED_LENGTH] + options + END_OF_OPTIONS))
        elif block_type == ENHANCED_PACKET:
            _, time_high, time_low, length = struct.unpack_from("=IIII", body)
            packets.append(((time_high, time_low), _block(block_type, body[:PACKET_FIXED_LENGTH + _padded(length)])))
    # dumpcap reads each interface in its own thread and so writes packets out of order.
    packets.sort(key=lambda packet: packet[0])
    return b"".join(headers + [block for _, block in packets])


def packets(capture: bytes) -> list[Packet]:
    """On Linux, dumpcap counts nanoseconds, and gives an interface's name as its first option."""
    links, found = [], []
    for block_type, body in _blocks(capture):
        if block_type == INTERFACE_DESCRIPTION:
            (length,) = struct.unpack_from("=H", body, INTERFACE_FIXED_LENGTH + 2)
            links.append(body[INTERFACE_FIXED_LENGTH + 4:][:length].decode())
        elif block_type == ENHANCED_PACKET:
            interface, time_high, time_low, length = struct.unpack_from("=IIII", body)
            found.append(Packet(time_high << 32 | time_low, links[interface], body[PACKET_FIXED_LENGTH:][:length]))
    return found


def written(chosen: list[Packet]) -> bytes:
    """A capture of Ethernet frames in the order of time, with an interface for each link."""
    links = sorted({packet.link for packet in chosen})
    blocks = [_block(SECTION_HEADER, struct.pack("=IHHq", BYTE_ORDER_MAGIC, 1, 0, -1))]
    for link in links:
        options = _option(OPTION_INTERFACE_NAME, link.encode()) + \
            _option(OPTION_TIMESTAMP_RESOLUTION, bytes([NANOSECONDS]))
        blocks.append(_block(INTERFACE_DESCRIPTION, struct.pack("=HHI", ETHERNET, 0, 0) + options + END_OF_OPTIONS))
    for when, link, frame in sorted(chosen):
        fixed = struct.pack("=IIIII", links.index(link), *divmod(when, 1 << 32), len(frame), len(frame))
        blocks.append(_block(ENHANCED_PACKET, fixed + frame.ljust(_padded(len(frame)), b"\0")))
    return b"".join(blocks)


def _option(code: int, value: bytes) -> bytes:
    return struct.pack("=HH", code, len(value)) + value.ljust(_padded(len(value)), b"\0")


def _blocks(capture: bytes) -> Iterator[tuple[int, bytes]]:
    offset = 0
    while offset < len(capture):
        block_type, length = struct.unpack_from("=II", capture, offset)
        yield block_type, capture[offset + 8:offset + length - 4]
        offset += length


def _harmless_options(options: bytes) -> Iterator[bytes]:
    while options:
        code, length = struct.unpack_from("=HH", options)
        end = 4 + _padded(length)
        if code in (OPTION_INTERFACE_NAME, OPTION_TIMESTAMP_RESOLUTION):
            yield options[:end]
        options = options[end:]


def _block(block_type: int, body: bytes) -> bytes:
    length = len(body) + 12
    return struct.pack("=II", block_type, length) + body + struct.pack("=I", length)


def _padded(length: int) -> int:
    return (length + 3) // 4 * 4
