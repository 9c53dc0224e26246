# SPDX-License-Identifier: GPL-2.0-or-later
"""-z ospfext,check."""
import pytest
from corpus.lsas import e_router, good, link, v2_base, v2_router
from corpus.wire import DESCRIPTION, HELLO, R1, UPDATE, Record, frame2, in_ipv6, ip, opaque, tlv, u32, update, v2, v3

from support import ROOT, capture_file, report

NOT_WHOLE = "; no whole database to check for problems"
SHORT = v3(e_router(link(), tlv(1, bytes(12))))
ODD_TYPE = v3(e_router(tlv(1, bytes([9]) + bytes(15))))


def check(tshark, frames, *options, selection=""):
    path = capture_file(tshark, frames) if isinstance(frames, list) else frames
    text = tshark.run("-n", "-q", "-r", path, "-z", "ospfext,check" + selection, *options)
    assert (NOT_WHOLE in text) == (isinstance(frames, list) and "no OSPF packet" not in text)
    return text.replace(NOT_WHOLE, "").splitlines()


def test_a_note_passes(tshark):
    assert check(tshark, [v3(good(), e_router(link(tlv(40000, b"x"))))]) == ["PASS: 1 packet with 2 LSAs"]


def test_one_line_for_each_cause(tshark):
    assert check(tshark, [ODD_TYPE, SHORT, SHORT]) == [
        "Error    malformed.tlv_too_short: Router-Link TLV length 12 is below the minimum 16 "
        "(E-Router-LSA 0.0.0.0 from 192.0.2.1); 2 times, first in frame 2",
        "Warning  violation.value: Link type 9 is not 1, 2 or 4 (E-Router-LSA 0.0.0.0 from 192.0.2.1); "
        "1 time, in frame 1",
        "FAIL: 2 causes in 3 packets with 3 LSAs"]


@pytest.mark.parametrize("names, last", [
    ("violation.value", "FAIL: 1 cause in 2 packets with 2 LSAs; 1 cause accepted"),
    ("violation.value, ospfext.malformed.tlv_too_short", "PASS: 2 packets with 2 LSAs; 2 causes accepted")])
def test_accept(tshark, names, last):
    lines = check(tshark, [ODD_TYPE, SHORT], f"-oospfext.accept:{names}")
    assert lines[-1] == last and "violation.value" not in "".join(lines)


def test_a_name_that_does_not_exist_is_an_error(tshark):
    done = tshark.spawn(["tshark", "-q", "-r", str(capture_file(tshark, [v3(good())])), "-z", "ospfext,check",
                         "-oospfext.accept:one_way_link malformed.tlv_to_short"])
    assert done.returncode == 1 and done.stdout == "" and '"malformed.tlv_to_short"' in done.stderr


def test_every_problem_fails_unless_accepted(tshark):
    path = ROOT / "captures" / "routers" / "incidents" / "cut-off.pcapng"
    kinds = [problem["kind"] for problem in report(tshark, path)["problems"]]
    lines = check(tshark, path)
    assert kinds and [line.split()[:2] for line in lines[:-1]] == [["Problem", f"{kind}:"] for kind in kinds]
    assert lines[-1].startswith("FAIL")
    assert check(tshark, path, f"-oospfext.accept:{','.join(kinds)}")[0].startswith("PASS")


def test_a_filter_selects_packets(tshark):
    assert check(tshark, [SHORT, v3(good())], selection=",frame.number == 2") == ["PASS: 1 packet with 1 LSA"]


def unsummed(frame):
    return frame[:46] + bytes([frame[46] ^ 1]) + frame[47:]


@pytest.mark.parametrize("frame, name", [
    (frame2(UPDATE, update(v2_router(), count=2)), "malformed.lsa_count"),
    (frame2(HELLO, bytes(8)), "malformed.packet_length"), (frame2(HELLO, bytes(22)), "malformed.packet_length"),
    (frame2(DESCRIPTION, bytes(4)), "malformed.packet_length"), (frame2(9, b""), "violation.packet_type"),
    (v2(v2_base(12, R1, b"")), "violation.ls_type"), (unsummed(v2(v2_router())), "checksum.bad"),
    (unsummed(v2(opaque(1, tlv(2, tlv(1, u32(1 << 24)) + tlv(2, ip(R1)))))), "checksum.bad")])
def test_an_ospfv2_packet_that_routers_drop_fails(tshark, frame, name):
    line, verdict = check(tshark, [frame])
    assert line.split()[1] == f"{name}:" and verdict.startswith("FAIL")
    assert check(tshark, [frame], f"-oospfext.accept:{name}")[0].startswith("PASS")


@pytest.mark.parametrize("frames, options, reason", [
    ([bytes(60)], [], "no OSPF packet was read"),
    ([Record(SHORT, len(SHORT) - 16)], [], "1 packet was cut"),
    ([v3(good()), in_ipv6(u32(256, 1) + bytes(48), protocol=50)], [], "1 packet was encrypted"),
    ([v3(good())], ["-oospfext.analyze:FALSE"], "not followed")])
def test_what_was_not_seen_does_not_pass(tshark, frames, options, reason):
    [line] = check(tshark, frames, *options)
    assert line.startswith("INCOMPLETE: ") and reason in line
