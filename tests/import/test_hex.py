# SPDX-License-Identifier: GPL-2.0-or-later
"""ospfext-import finds the octets in any text, and cuts them into the packets and LSAs that were meant."""
import json
import random
import subprocess

import pytest
from corpus.lsas import e_intra, e_router, link, route, router_info
from corpus.wire import (HELLO, R1, R2, UPDATE, Origin, Sender, in_ipv4, in_ipv6, ip, lsa, opaque, ospf2, ospf3, prefix,
                         tlv, u16, u32, update)
from scapy.layers.inet import IP, UDP
from scapy.layers.inet6 import IPv6

from importing import database_of, frames_in, imported, lsas_in, run, written
from spellings import SPELLINGS
from support import ROUTER_CAPTURES, fields

FIRST = Origin(sequence=0x80000001)
# Its characters look like hex and like a comment, and two of its rows repeat the one before.
NAMED = lsa(0xA00C, tlv(7, b"abcdef01" + b"0123456789abcdef/* 00 11 22 */ '" + b"ab cd ef 01 23 4" * 3 + b"face"),
            FIRST)
ROUTER = lsa(0xA021, u32(0x13) + tlv(1, u32(0x0100000A, 1, 2) + ip(R2)) * 2, FIRST)
# From its 21st octet on, it looks like another LSA.
PREFIXES = lsa(0x2009, u16(1) + u16(0x2001) + u32(0) + ip(R1) + prefix("2001:db8::1/128", middle=10), FIRST)
OSPFV2 = opaque(7, tlv(1, bytes([1, 32, 0, 0]) + ip(R1)), FIRST)
PACKETS = [ospf3(UPDATE, update(ROUTER, PREFIXES)), ospf2(UPDATE, update(OSPFV2)), ospf3(HELLO, bytes(20))]
FRAMES = [in_ipv6(PACKETS[0]), in_ipv4(PACKETS[1])]
spellings = pytest.mark.parametrize("spell", SPELLINGS.values(), ids=SPELLINGS)


def with_length(octets, change):
    return octets[:18] + u16(len(octets) + change) + octets[20:]


def without_checksum(octets):
    return octets[:16] + bytes(2) + octets[18:]


@spellings
@pytest.mark.parametrize("change", [bytes, without_checksum])
def test_lsas_in_each_spelling(spell, change):
    lsas = [change(each) for each in (NAMED, ROUTER, PREFIXES, OSPFV2)]
    assert lsas_in("".join(map(spell, lsas))) == lsas
    assert lsas_in(spell(b"".join(lsas))) == lsas


@spellings
@pytest.mark.parametrize("change", [-20, -4, 4, 400])
def test_a_wrong_length_takes_nothing_from_the_next_lsa(spell, change):
    lsas = [with_length(ROUTER, change), NAMED, with_length(NAMED, change)]
    assert lsas_in("\n".join(map(spell, lsas)), warnings=[f"has {len(each)} octets, but its length says "
                                                          f"{len(each) + change}" for each in lsas[::2]]) == lsas


@spellings
def test_packets_and_frames_in_each_spelling(spell):
    found = written("".join(map(spell, [*PACKETS, *(frame[14:] for frame in FRAMES)])))
    assert [each.packet for each in found[:3]] == PACKETS
    assert [each.frame for each in found[3:]] == [frame[14:] for frame in FRAMES]


@pytest.mark.parametrize("name", ["plain", "pairs", "tcpdump -X", "Wireshark"])
def test_frames_keep_their_link_layer(name):
    frame = FRAMES[0]
    frames = [(1, frame), (1, frame[:12] + b"\x81\0\0\5" + frame[12:]), (1, FRAMES[1] + bytes(6)),
              (113, u16(0) + u16(1) + u16(6) + bytes(8) + frame[12:]), (276, frame[12:14] + bytes(18) + frame[14:])]
    assert [each[1:] for each in written("".join(SPELLINGS[name](octets) for _, octets in frames))] == frames


@pytest.mark.parametrize("options", ["-tx1", "-Ax -tx1z", "-Ad -tx1", "-An -v -tx1", "-x"])
def test_the_output_of_od(options):
    lsas = [NAMED, lsa(0xA00C, tlv(7, b"odd", pad=False), FIRST)]
    assert lsas_in(subprocess.check_output(["od", *options.split()], input=b"".join(lsas))) == lsas


def test_tcpdumps_copies_of_the_bodies_that_it_cannot_decode():
    spell = SPELLINGS["tcpdump -X"]
    text = "".join(f"\t  Unknown LSA (33)\n{spell(each[20:])}" for each in (ROUTER, NAMED)) + spell(FRAMES[0][14:])
    assert [each.frame for each in frames_in(run(text).stdout)] == [FRAMES[0][14:]]


@pytest.mark.parametrize("encode", [
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"), lambda text: text.replace("\n", "\r").encode(),
    lambda text: text.replace("\n", "\r\r\n").encode(), lambda text: text.replace("\n", "\r\n\0").encode(),
    lambda text: text.encode("utf-16"), lambda text: text.encode("utf-16-le"), lambda text: text.encode("utf-16-be"),
    lambda text: ("\ufeff" + text).encode("utf-16-be"), lambda text: text.replace(" ", "\xa0").encode(),
    lambda text: text.replace(" ", "\xa0").encode("latin-1"), lambda text: text.rstrip().encode(),
    lambda text: text.replace("a0", "\x1b[1;31ma0\x1b[0m").encode(),
    lambda text: text.replace(" ", " \u200b").encode()])
def test_what_editors_and_terminals_do_to_text(encode):
    assert lsas_in(encode("R\xe9seau\n" + SPELLINGS["hexdump -C"](NAMED))) == [NAMED]


AROUND = ["face", "1", "12", "2024", "bad", "LSA 0001", "1) first", "[12] received", "00:11:22:33:44:55", "2024-12-24",
          "at 1700000000123456789 ns", "commit 3f3522d1b03c41e1bf9fef4c2fe089290e4e8c43", "fe80::1 2001:db8::/32",
          "id=123e4567-e89b-12d3-a456-426614174000", "r1# show /var/log/*", "Sequence: 0x80000001, Length: 56",
          "120  routers", "it's \"quoted", "ff02::5", "----", "12:00:00"]


@pytest.mark.parametrize("text", AROUND)
@pytest.mark.parametrize("name", ["plain", "pairs", "xxd"])
def test_text_around_is_skipped(text, name):
    spell = SPELLINGS[name]
    assert lsas_in(f"{text}\n{spell(ROUTER)}{text}\n{spell(NAMED)}\n{text}\n") == [ROUTER, NAMED]


def test_hex_that_fits_nothing_is_named_or_taken_on_the_users_word():
    other = bytes(range(200, 240))
    text = f"{ROUTER.hex()}\n\n{other.hex()}\n"
    assert lsas_in(text, warnings=["standard input:3: warning: skipped 40 octets"]) == [ROUTER]
    assert lsas_in(text, "--version=3", warnings=[":3: warning: this LSA has 40 octets"]) == [ROUTER, other]


def test_faulty_lsas_one_to_a_line():
    lsas = [with_length(ROUTER, 4), with_length(NAMED, -20), ROUTER[:30], ROUTER[:20], ROUTER + bytes(4), PREFIXES]
    assert lsas_in("\n".join(each.hex() for each in lsas), warnings=[f":{line}: " for line in range(1, 6)]) == lsas


@spellings
def test_a_length_without_the_header_and_a_checksum_to_match(spell):
    faulty = lsa(0xA021, ROUTER[20:-20], FIRST) + ROUTER[-20:]
    assert lsas_in(spell(faulty) + spell(NAMED) + spell(faulty), warnings=["length says 44"] * 2) == [faulty, NAMED,
                                                                                                      faulty]


@pytest.mark.parametrize("name", ["a word to a line", "pairs", "plain"])
def test_no_checksum_or_value_makes_a_faulty_lsa_look_like_two(name):
    chance = random.Random(1)
    lsas = [lsa(0xA021, u32(0x13) + tlv(1, u32(0x01000000 + chance.randrange(99), *chance.sample(range(99), 2)) +
                                        chance.randbytes(4)) * 3, FIRST._replace(id=number), length=64)
            for number in range(1000)]
    assert [each.lsa for each in frames_in(run("\n".join(map(SPELLINGS[name], lsas))).stdout)] == lsas


def test_other_protocols_between_are_kept():
    packets = [bytes(IP(src=R1, dst=R2) / UDP()), bytes(IPv6(src="fe80::1", dst="ff02::1") / UDP()), FRAMES[0][14:]]
    assert [each.frame for each in written("".join(map(SPELLINGS["tcpdump -x"], packets)))] == packets


def test_json_on_one_line_with_its_areas():
    areas = [{"area-id": name, "lsas": [{"raw-data": each.hex(":")} for each in (ROUTER, NAMED)]}
             for name in ("0.0.1.2", 7)]
    assert [(each.area, each.lsa) for each in written(json.dumps(areas))] == [
        (area, each) for area in (258, 7) for each in (ROUTER, NAMED)]


@pytest.mark.parametrize("age", [0x0201, 0x0204, 0x0301, 0x0304, 0x0800, 0x8001, 3600])
@pytest.mark.parametrize("change", [bytes, without_checksum])
def test_an_age_that_spells_a_packets_header(age, change):
    link_lsa = lsa(0x0028, u32(0x13) + tlv(7, ip("fe80::1")), FIRST)
    lsas = [change(u16(age) + each[2:]) for each in (ROUTER, OSPFV2, link_lsa)]
    assert lsas_in("\n".join(each.hex() for each in lsas)) == lsas


@pytest.mark.parametrize("version, ls_type, lsid, body", [
    (2, 0x2001, 0xC0000201, u32(1) + ip(R2) + u32(0xFFFFFFFF, 0x03000001)), (3, 0x2001, 0, u32(0x13)),
    (3, 0x2001, 0, u32(0x13, 0x0100000A, 1, 2) + ip(R2)), (3, 0x0001, 0, u32(0x13, 0x0100000A, 1, 2) + ip(R2)),
    (3, 0x2001, 0xC0000201, u32(0x13, 0x0100000A, 1, 2) + ip(R2)),
    (2, 0x2002, 0xC6336401, u32(0xFFFFFF00) + ip(R1, R2)), (3, 0x2002, 5, u32(0x13) + ip(R1, R2)),
    (2, 0x2003, 0xC6336400, u32(0xFFFFFF00, 10)), (2, 0x2003, 0, u32(0, 1)), (3, 0x2003, 0, u32(1, 0)),
    (3, 0x2003, 1, u32(10) + prefix("2001:db8::/32")),
    (2, 0x2004, 0xC0000202, u32(0, 10)), (3, 0x2004, 0xC0000202, u32(0x13, 10) + ip(R2)),
    (2, 0x2005, 0, u32(0, 0x80000001, 0, 0)), (2, 0x4005, 0, u32(0, 20, 0, 0)),
    (3, 0x4005, 0, u32(0) + prefix("2001:db8::/64")), (2, 0x2007, 0, u32(0, 0x80000001, 0, 0)),
    (3, 0x2007, 1, u32(0x04000014) + prefix("2001:db8::/64")),
    (3, 0x0008, 0x01000002, u32(0x13) + ip("fe80::1") + u32(0)),
    (2, 0x2009, 0x03000000, tlv(1, u32(120))), (2, 0x0009, 0x03000000, tlv(1, u32(120))),
    (3, 0x000B, 2, tlv(1, u32(120))),
    (2, 0x200A, 0x01000000, tlv(1, ip(R1))), (3, 0xA00A, 1, tlv(3, ip("2001:db8::1"))),
    (2, 0x000B, 0x04000000, tlv(1, u32(0))), (2, 0x420C, 0, u32(0)), (3, 0xBFF0, 0, u32(0))])
def test_the_version_where_options_spell_a_scope(version, ls_type, lsid, body):
    text = lsa(ls_type, body, FIRST._replace(id=lsid)).hex()
    for before in (OSPFV2, ROUTER):
        assert written(f"{before.hex()}\n{text}")[1].version == version
    assert written(text, "--version", str(5 - version))[0].version == 5 - version


@pytest.mark.parametrize("path", ROUTER_CAPTURES, ids=lambda path: path.stem)
def test_real_routers_lsas_get_their_version(tshark, path):
    database = database_of(tshark, path)
    found = written(b"".join(held.lsa for held in database).hex())
    assert [each.version for each in found] == [held.version for held in database] != []


def test_a_trailer_stays_with_its_packet():
    packet = PACKETS[0][:12] + bytes(2) + PACKETS[0][14:] + u16(1) + u16(48) + bytes(range(44))
    for name in ("plain", "pairs", "a word to a line"):
        assert [each.packet for each in written(SPELLINGS[name](packet) * 2)] == [packet] * 2


def test_what_is_made_up_raises_nothing(tshark):
    lsas = [e_router(link(), origin=FIRST._replace(sequence=0x80000001 + number)) if number % 2 else
            e_router(origin=FIRST._replace(sequence=0x80000001 + number)) for number in range(8)]
    hello = ospf3(HELLO, u32(1, 0x01000013, 0x000A0028, 0, 0), Sender(R2))
    text = "\n".join(each.hex() for each in (*lsas, OSPFV2, OSPFV2, router_info(), hello, hello, *PACKETS[:2]))
    path = imported(tshark, text)
    found = fields(tshark, path, ["finding", "_ws.expert", "ospf.srcrouter"], "-oip.check_checksum:TRUE")
    assert [row["finding"] + row["_ws.expert"] for row in found] == [[]] * 15
    assert {row["ospf.srcrouter"][0] for row in found} == {R1, R2}
    assert tshark.run("-r", path, "-c11", "-O", "ospf", "--disable-protocol", "ospfext").count("[correct]") == 11


def test_options_say_what_the_octets_do_not(tshark):
    path = imported(tshark, e_intra(route(6, "198.51.100.0/24")).hex(), "--area", "0.0.1.2", "--instance", "64")
    assert fields(tshark, path,
                  ["ospf.area_id", "prefix"]) == [{"ospf.area_id": ["0.0.1.2"], "prefix": ["198.51.100.0/24"]}]
    assert [(each.area, each.instance) for each in written(f"{OSPFV2.hex()}\n{PACKETS[0].hex()}", "--area=9",
                                                           "--instance=3")] == [(9, 3), (0, 0)]


XXD, PAIRS = (SPELLINGS[name](ROUTER).splitlines(keepends=True) for name in ("xxd", "pairs"))


@pytest.mark.parametrize("text, message", [
    ("", "standard input: error: the text ends"), ("No such object\nat all\n", ":2: error: the text ends"),
    ("\n" + ROUTER.hex()[:-1], ":2: error: an odd number"), (ROUTER.hex()[1:], ":1: error: an odd number"),
    (ROUTER.hex() + "0", ":1: error: an odd number"), (ROUTER.hex() + "\n0", ":2: error: an odd number"),
    (f"{NAMED.hex()}\nreceived {ROUTER.hex()[:-1]} from r2", ":2: error: an odd number"),
    (ROUTER.hex(":").replace(":13:", ":3:"), ":1: error: an odd number"),
    ("".join(PAIRS).replace(" 13 ", " 3 "), ":2: error: an odd number"),
    ("".join(PAIRS).replace(" 13 ", " l3 "), ":2: error: a character amid the hex"),
    (ROUTER.hex().replace("0013", "0O13"), ":1: error: a character amid the hex"),
    ("".join(XXD[:2] + XXD[3:]), ":3: error: this offset does not follow"),
    ("".join(XXD[:2]) + "*\n7fffff00: 0000", ":4: error: the * before this line"),
    (ROUTER.hex() + "00" * 65500, ":1: error: this LSA has 65564 octets, which no IP packet can hold"),
    (b"text\n" + ROUTER[2:], ":2: error: this is binary data"), (run(ROUTER.hex()).stdout, "a capture already")],
    ids=lambda value: value[-30:] if "error" in str(value) else "")
def test_it_says_where_it_stopped_and_why(text, message):
    done = run(text)
    assert (done.returncode, done.stdout) == (1, b"") and message in done.stderr.decode()


@pytest.mark.parametrize("seed", range(4))
def test_damaged_lsas_are_passed_on_as_they_are(seed):
    chance, lsas = random.Random(seed), []
    for _ in range(500):
        octets = bytearray(chance.choice([NAMED, ROUTER, PREFIXES, OSPFV2]))
        octets[chance.randrange(chance.choice([20, len(octets)]))] ^= 1 << chance.randrange(8)
        lsas.append(bytes(octets))
    for joint in ("\n", "\n\n"):
        assert [each.lsa for each in frames_in(run(joint.join(each.hex() for each in lsas)).stdout)] == lsas
