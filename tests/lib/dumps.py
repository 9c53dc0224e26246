# SPDX-License-Identifier: GPL-2.0-or-later
"""Updates as an imported database has them, so that they count as whole and settled without an exchange."""
from corpus.wire import UPDATE, Sender, frame2, frame3

from support import capture_file

IPV4_ADDRESSES = slice(26, 34)


class Nobody(Sender):
    source = "::"


def in_dump(frame):
    """The LSAs of an update, from no router and with unspecified addresses."""
    is_v3 = frame[12:14] == b"\x86\xdd"
    packet = frame[54 if is_v3 else 34:]
    sender = Nobody("0.0.0.0", int.from_bytes(packet[8:12], "big"), packet[14], "::")
    if is_v3:
        return frame3(UPDATE, packet[16:], sender)
    built = bytearray(frame2(UPDATE, packet[24:], sender._replace(destination="ff02::5")))
    built[IPV4_ADDRESSES] = bytes(8)
    return bytes(built)


def dump_file(tshark, frames):
    return capture_file(tshark, map(in_dump, frames))
