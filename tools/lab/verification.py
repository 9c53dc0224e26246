# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks with tshark that a capture holds what the router listed."""

import struct
from ipaddress import IPv4Address
from pathlib import Path
from xml.etree import ElementTree

from .commands import LabError, run
from .listing import Entry
from .model import Scenario

PACKET_TYPES = {"1", "2", "3", "4", "5"}
IDENTIFYING_FIELDS = ("type", "id", "originator", "sequence", "checksum")

Identity = tuple[int, str, str, int, int]


def verify(scenario: Scenario, capture: Path, lsas: list[Entry]) -> None:
    if absent_ls_types := scenario.expected_types - {lsa["type"] for lsa in lsas}:
        raise LabError(f"the router listed no LSA of type {', '.join(map(hex, sorted(absent_ls_types)))}")
    captured_types = set(run("tshark", "-n", "-r", str(capture), "-T", "fields", "-e", "ospf.msg").split())
    if absent_packet_types := PACKET_TYPES - captured_types:
        raise LabError(f"the capture has no packet of type {', '.join(sorted(absent_packet_types))}")
    flooded = _flooded_lsas(capture, scenario.version)
    for lsa in lsas:
        if tuple(lsa[field] for field in IDENTIFYING_FIELDS) not in flooded:
            raise LabError(f"no LS Update in the capture carries {lsa}")


def _flooded_lsas(capture: Path, version: int) -> set[Identity]:
    pdml = ElementTree.fromstring(run("tshark", "-n", "-r", str(capture), "-Y", "ospf.msg == 4", "-T", "pdml"))
    # tshark's field names differ by version and LS type; the bytes of each LSA subtree do not.
    subtrees = pdml.iterfind(".//field[@name='ospf.lsa.seqnum']/..")
    return {_identity(bytes.fromhex(subtree.attrib["value"]), version) for subtree in subtrees}


def _identity(lsa: bytes, version: int) -> Identity:
    ls_type, ls_id, originator, sequence, checksum = struct.unpack_from("!2xHIIIH", lsa)
    if version == 2:
        ls_type &= 0xFF  # The other byte is Options.
    return ls_type, str(IPv4Address(ls_id)), str(IPv4Address(originator)), sequence, checksum
