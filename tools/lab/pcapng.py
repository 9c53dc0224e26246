# SPDX-License-Identifier: GPL-2.0-or-later
"""Rewrites dumpcap's output so that it says nothing about the recording machine."""

import struct
from collections.abc import Iterator

SECTION_HEADER = 0x0A0D0D0A
INTERFACE_DESCRIPTION = 1
ENHANCED_PACKET = 6
SECTION_FIXED_LENGTH = 16
INTERFACE_FIXED_LENGTH = 8
PACKET_FIXED_LENGTH = 20
OPTION_INTERFACE_NAME = 2
OPTION_TIMESTAMP_RESOLUTION = 9
END_OF_OPTIONS = bytes(4)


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
