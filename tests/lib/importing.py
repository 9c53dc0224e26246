# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs ospfext-import, reads its captures, and writes a router's database as SNMP and FRR print it."""
import struct
import subprocess
from typing import NamedTuple

from scapy.utils import RawPcapNgReader

from support import IMPORTER, fields


def run(text, *options, **run_options):
    return subprocess.run([IMPORTER, *options], input=text if isinstance(text, bytes) else text.encode(),
                          capture_output=True, timeout=60, **run_options)


def imported(tshark, text, *options):
    done = run(text, *options)
    assert done.returncode == 0, done.stderr
    path = tshark.home / "imported.pcapng"
    path.write_bytes(done.stdout)
    return path


class Written(NamedTuple):
    interface: int
    link_type: int
    frame: bytes

    @property
    def packet(self):
        return self.frame[20 if self.frame[0] >> 4 == 4 else 40:]

    @property
    def version(self):
        return self.packet[0]

    @property
    def sender(self):
        return int.from_bytes(self.packet[4:8], "big")

    @property
    def area(self):
        return int.from_bytes(self.packet[8:12], "big")

    @property
    def instance(self):
        return self.packet[14]

    @property
    def lsa(self):
        return self.packet[28 if self.version == 2 else 20:]


def frames_in(capture):
    link_types, frames, offset = [], [], 0
    while offset < len(capture):
        kind, size, first = struct.unpack_from("!III", capture, offset)
        if kind == 1:
            link_types.append(first >> 16)
        elif kind == 6:
            [length] = struct.unpack_from("!I", capture, offset + 20)
            frames.append(Written(first, link_types[first], capture[offset + 28:offset + 28 + length]))
        offset += size
    return frames


def written(text, *options, warnings=()):
    """The frames, from an import that has just these warnings."""
    done = run(text, *options)
    said = done.stderr.decode().splitlines()
    assert done.returncode == 0 and len(said) == len(warnings), said
    assert all(warning in line for warning, line in zip(warnings, said)), said
    return frames_in(done.stdout)


def lsas_in(text, *options, **expected):
    return [frame.lsa for frame in written(text, *options, **expected)]


def rows(octets, width=16):
    return [(at, octets[at:at + width]) for at in range(0, len(octets), width)]


class Held(NamedTuple):
    """An LSA in a database. `link` is 0 unless that is its scope, and `area` is None for the AS."""

    area: object
    link: int
    version: int
    lsa: bytes


def database_of(tshark, path):
    """The last instance of each LSA in a recording of Ethernet, without those that were flushed."""
    held = {}
    for (frame, _), row in zip(RawPcapNgReader(str(path)), fields(tshark, path, ["frame.interface_id"])):
        packet = Written(0, 0, frame[14:]).packet
        rest = packet[28 if packet[0] == 2 else 20:int.from_bytes(packet[2:4], "big")] if packet[1] == 4 else b""
        while rest:
            lsa, rest = rest[:int.from_bytes(rest[18:20], "big")], rest[int.from_bytes(rest[18:20], "big"):]
            scope = {5: 2, 11: 2, 9: 0}.get(lsa[3], 1) if packet[0] == 2 else lsa[2] >> 5 & 3
            place = (None if scope == 2 else int.from_bytes(packet[8:12], "big"),
                     0 if scope else int(row["frame.interface_id"][0]) + 1, packet[0])
            key = (*place, lsa[3:12] if packet[0] == 2 else lsa[2:12])
            held[key] = max(held.get(key, lsa), lsa, key=lambda each: (each[12:16], each[:2]))
    return [Held(*key[:3], lsa) for key, lsa in sorted(held.items(), key=lambda item: item[1][3:12])
            if int.from_bytes(lsa[:2], "big") < 3600]


def dotted(octets):
    return ".".join(map(str, octets))


def variable(name, lsa):
    return f"{name} = Hex-STRING: " + "".join(row.hex(" ").upper() + " \n" for _, row in rows(lsa))


def walk(database, instance=0):
    """The columns of LSAs, as `snmpwalk -On` prints them."""
    variables = []
    for area, link, version, lsa in database:
        if version == 2:
            name = "14.12.1.7" if area is None else f"14.4.1.8.{dotted(area.to_bytes(4, 'big'))}"
            index = dotted(lsa[3:12])
        else:
            name = "191.1." + ("3.1.7" if area is None else f"5.1.9.{link}.{instance}" if link else f"4.1.8.{area}")
            index = dotted(int.from_bytes(field, "big") for field in (lsa[2:4], lsa[8:12], lsa[4:8]))
        variables.append(([*map(int, f"1.3.6.1.2.1.{name}.{index}".split("."))], lsa))
    return "".join(variable("." + dotted(oid), lsa) for oid, lsa in sorted(variables))


def frr_dump(database):
    text = ""
    for area, link in sorted({held[:2] for held in database}, key=lambda place: (place[0] is None, place[::-1])):
        named = "" if area is None else f"Area {dotted(area.to_bytes(4, 'big'))}"
        scope, about = ("I/F", f" (I/F eth{link} in {named})") if link else ("Area", f" ({named})")
        text += f"\n        {scope if named else 'AS'} Scoped Link State Database{about if named else ''}\n\n"
        for lsa in (held.lsa for held in database if held[:2] == (area, link)):
            text += f"\n[Router Id:{dotted(lsa[4:8])} Adv:{dotted(lsa[8:12])}]:\n\n"
            text += "".join(f"        {row.hex(' ', -4)}\n" for _, row in rows(lsa)) + "\n"
    return text
