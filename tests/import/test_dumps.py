# SPDX-License-Identifier: GPL-2.0-or-later
"""A router's database, as an SNMP walk or as FRR's dump, gives the routes that the router has."""
import json
import re

import pytest
from corpus.topologies import ENCODINGS, Topology
from corpus.wire import R1, R2, Origin, Sender, ip, lsa, opaque, tlv, u32, v3

from importing import Held, database_of, frr_dump, imported, lsas_in, variable, walk, written
from stories import lsas_of
from support import ROOT, report

ROUTES = ROOT / "captures" / "routers" / "routes"
FIRST = Origin(sequence=0x80000001)
BACKBONE, OTHER = (lsa(0x2001, u32(0x13, 0x0100000A, interface, 9) + ip(R2), FIRST) for interface in (5, 6))
ON_LINK = [lsa(0x0008, u32(0x13) + ip("fe80::1") + u32(0), FIRST._replace(id=interface)) for interface in (5, 6, 7)]
EXTERNAL = lsa(0x4005, u32(10, 0), FIRST)
OSPFV3 = [Held(3, 0, 3, BACKBONE), Held(0x01020304, 0, 3, OTHER), Held(3, 1, 3, ON_LINK[0]),
          Held(0x01020304, 2, 3, ON_LINK[1]), Held(3, 3, 3, ON_LINK[2]), Held(None, 0, 3, EXTERNAL)]
ROUTER_V2 = lsa(0x0201, u32(0), FIRST._replace(id=0xC0000201))
EXTERNAL_V2 = lsa(0x0205, u32(0, 10, 0, 0), FIRST)
OSPFV2 = [Held(0x01020304, 0, 2, ROUTER_V2), Held(None, 0, 2, EXTERNAL_V2)]
NAMES = {"14.4.1.8": "ospfLsdbAdvertisement", "14.12.1.7": "ospfExtLsdbAdvertisement",
         "191.1.3.1.7": "ospfv3AsLsdbAdvertisement", "191.1.4.1.8": "ospfv3AreaLsdbAdvertisement",
         "191.1.5.1.9": "ospfv3LinkLsdbAdvertisement"}
MIB_2 = ".1.3.6.1.2.1."


def named(text, before=""):
    for oid, name in NAMES.items():
        text = text.replace(f"{MIB_2}{oid}.", f"{before}{name}.")
    return text


def on_one_line(text):
    return re.sub(r" \n(?!\.)", " ", text)


def places(text, *options, **expected):
    return [(each.sender, each.area, each.interface, each.version, each.lsa)
            for each in written(text, *options, **expected)]


def expected_places(database):
    return [(0, database[0].area if area is None else area, link, version, octets)
            for area, link, version, octets in database]


@pytest.mark.parametrize("database", [OSPFV2, OSPFV3], ids=["OSPFv2", "OSPFv3"])
@pytest.mark.parametrize("respell", [
    str, named, lambda text: named(text, "OSPF-MIB::"), lambda text: text.replace(MIB_2, "iso.3.6.1.2.1."),
    lambda text: text.replace(MIB_2, "SNMPv2-SMI::mib-2."), lambda text: text.replace(MIB_2, MIB_2[1:]),
    lambda text: named(text, ".iso.org.dod.internet.mgmt.mib-2.ospf.ospfSomeTable.ospfSomeEntry."),
    lambda text: text.replace(MIB_2, ".iso.org.dod.internet.mgmt.mib-2."),
    lambda text: re.sub(r"(ment)\.(\d+\.\d+\.\d+\.\d+)\.1\.", r"\1[\2][routerLink].", named(text, "OSPF-MIB::")),
    lambda text: re.sub(r" \n(\.|$)", '"\n\\1', text.replace("= Hex-STRING: ", '"')),
    lambda text: on_one_line(text).replace("Hex-STRING: ", ""), lambda text: text.replace("\n", "\r\n").lower(),
    lambda text: on_one_line(text).replace(" ", "").replace("=Hex-STRING:", "|4x|"),
    lambda text: on_one_line(text).replace(" ", "").replace("=Hex-STRING:", " = 0x")])
def test_each_way_to_print_a_walk(database, respell):
    assert places(respell(walk(database))) == expected_places(database)


def test_frrs_headings():
    text = f"r1# show ipv6 ospf6 database dump\n{frr_dump(OSPFV3)}r1# "
    assert places(text) == expected_places(OSPFV3)


def test_the_other_hex_of_a_walk_is_no_lsa():
    others = variable(f"{MIB_2}191.1.9.1.5.2.0.1", ip("fe80::1")) + variable("IF-MIB::ifAlias.1", BACKBONE)
    last = f"{MIB_2}191.1.5.1.9.3.0.8.1.7 = No more variables left in this MIB View\n"
    assert places(others + walk(OSPFV3) + last + others) == expected_places(OSPFV3)


def test_the_table_of_interfaces_names_the_area_of_a_link():
    text = walk(OSPFV3) + f"{MIB_2}191.1.7.1.3.3.0 = Gauge32: {0x01020304}\n"
    assert [area for _, area, *_ in places(text)] == [3, 0x01020304, 3, 0x01020304, 0x01020304, 3]


def test_opaque_lsas_of_links_and_of_the_as():
    grace, of_as = opaque(3, tlv(1, u32(60)), FIRST, 9), opaque(4, tlv(1, u32(0)), FIRST, 11)
    text = walk(OSPFV2[:1]) + f"{MIB_2}14.7.1.3.198.51.100.1.0 = IpAddress: 0.0.0.7\n"
    text += variable(f"{MIB_2}14.17.1.9.198.51.100.1.0.9.3.0.0.0.{R1}", grace)
    text += variable(f"{MIB_2}14.18.1.9.0.0.0.7.{R2}.9.3.0.0.0.{R1}", grace)
    text += variable(f"{MIB_2}14.19.1.7.11.4.0.0.0.{R1}", of_as)
    assert places(text)[1:] == [(0, 7, 1, 2, grace), (0, 0, 2, 2, grace), (0, 0, 0, 2, of_as)]


def test_the_instance_comes_from_the_links_or_else_from_the_option():
    assert {each.instance for each in written(walk(OSPFV3, instance=64))} == {64}
    assert {each.instance for each in written(frr_dump(OSPFV3), "--instance=65")} == {65}


@pytest.mark.parametrize("text, why", [
    (f"{MIB_2}14.4.1.7.0.0.0.0.1 = INTEGER: 5\n" * 2 + walk(OSPFV2), "has 1 of the 2 LSAs that ospfLsdbTable lists"),
    (f"{MIB_2}14.1.6.0 = Gauge32: 4\n" + walk(OSPFV2[:1]), "none of the 4 LSAs that ospfExternLsaCount counts"),
    (walk(OSPFV2) + "Timeout: No Response from 192.0.2.1\n", "broke off"), (walk(OSPFV2[1:]), None)],
    ids=["cut in a table", "cut before a table", "timeout", "no Router-LSA"])
def test_a_part_does_not_pass_for_the_whole(text, why):
    warnings = [why, "LSAs are missing, so this does not count"] if why else ["no Router-LSA, so this does not count"]
    assert {each.sender for each in written(text, warnings=warnings)} == {0xC0000201}
    assert {each.sender for each in written(text, "--database", warnings=warnings[:-1])} == {0}


def test_updates_are_taken_apart_for_a_database_unless_they_are_faulty():
    frame = v3(BACKBONE, EXTERNAL, sender=Sender(R2, area=4, instance=1))
    for octets in (frame, frame[14:], frame[54:]):
        assert [(each.sender, each.area, each.instance, each.lsa) for each in written(octets.hex(), "--database")] == [
            (0, 4, 1, BACKBONE), (0, 4, 1, EXTERNAL)]
    faulty = frame[14:73] + b"\3" + frame[74:]
    assert [each.frame for each in written(faulty.hex(), "--database")] == [faulty]


def test_a_faulty_lsa_in_a_walk_is_passed_on():
    faulty = OTHER[:18] + b"\1\0" + OTHER[20:]
    assert lsas_in(walk([OSPFV3[0], OSPFV3[1]._replace(lsa=faulty)]), warnings=[":4: warning"]) == [BACKBONE, faulty]


@pytest.mark.parametrize("name, spell", [
    ("bird-ospfv2", walk), ("frr-ospfv2-sr", walk), ("bird-ospfv3", walk), ("bird-ospfv3", frr_dump),
    ("bird-ospfv3-ipv4", lambda database: walk(database, 64))])
def test_routes_equal_the_routers_own(tshark, name, spell):
    def costs(table):
        return {entry["prefix"]: (entry["metric"], entry.get("type2_metric"),
                                  sorted(hop.get("address", "") for hop in entry["next_hops"]))
                for entry in table["routes"]}

    path = imported(tshark, spell(database_of(tshark, ROUTES / f"{name}.pcapng")))
    [theirs] = [table for table in json.loads((ROUTES / f"{name}.json").read_text())["tables"] if table["router"] == R1]
    [ours] = report(tshark, path, f"ospfext,routes_json,{R1}")["tables"]
    assert ours["caveats"] == [] and costs(ours) == costs(theirs)
    told = report(tshark, path)
    # FRR has a sub-TLV of its own.
    assert [group for group in told["findings"]
            if group["finding"] != "unknown_tlv"] + told["problems"] + told["neighbors"] == []
    assert "0.0.0.0" not in [router["id"] for router in told["instances"][0]["routers"]]
    assert tshark.run("-q", "-r", path, "-z", "expert,warn") == ""


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_only_a_database_is_judged_as_a_whole(tshark, encoding):
    text = "\n".join(each.hex() for each in lsas_of(Topology().link(1, 2).link(2, 3).stub(3, 3), encoding, area=0))
    loose, whole = (report(tshark, imported(tshark, text, *options), f"ospfext,routes_json,{R1}")["tables"][0]
                    for options in ([], ["--database"]))
    assert loose["routes"] == whole["routes"] != [] and (loose["whole"], whole["whole"]) == (False, True)


def test_the_example_is_a_walk_of_the_recording(tshark):
    example = ROOT / "docs" / "examples" / "walk.txt"
    assert example.read_text() == walk(database_of(tshark, ROUTES / "frr-ospfv2-sr.pcapng"))
