# SPDX-License-Identifier: GPL-2.0-or-later
"""What the capture did is told in the summary with its cure, and is held against no router."""
import pytest
from corpus.routers import POINT_TO_POINT, Router
from corpus.wire import Record
from scapy.layers.inet import IP, fragment
from scapy.layers.l2 import GRE, Ether
from scapy.packet import Raw

from dumps import dump_file
from stories import Link, aged, changed, line, lsas_of, of_router, table_of
from support import capture_file, fields, report
from timed import adjacent, burst, causes, chat, every, pairs, shifted, summary, tagged, timed_file

versions = pytest.mark.parametrize("version", [2, 3])
encodings = pytest.mark.parametrize("encoding", ["ospfv2", "legacy"])
ALL_CLEAR = "No problems found."
ARP = bytes.fromhex("ffffffffffff0200000000630806" "0001080006040001") + bytes(20)


def copies_in(tshark, *parts):
    return sum(bool(row["analysis.repeat_of"]) for row in fields(tshark, timed_file(tshark, *parts),
                                                                 ["analysis.repeat_of"]))


def identified(frame, number):
    packet = Ether(frame)
    packet[IP].id = number
    del packet[IP].chksum
    return bytes(packet)


@versions
@pytest.mark.parametrize("at", [3, 5.3, 8])
def test_a_restart_soon_after_the_start_is_no_copy(tshark, version, at):
    a, b = (Router(version, number, hello_interval=1, dead_interval=4) for number in (1, 2))
    frames = chat(a, b, -30, -0.5) + adjacent(a, b, 0, at - 0.1) + adjacent(a, b, at, 40)
    assert copies_in(tshark, frames) == 0
    assert pairs(tshark, frames) == [(1, 2, "Full"), (2, 1, "Full")]


def test_a_restart_in_the_first_seconds_of_a_steady_capture_is_no_copy(tshark):
    routers = [Router(3, number, hello_interval=1, dead_interval=4) for number in range(1, 5)]
    a, b, *others = routers
    steady = every(1, 0, 30, *(one.hello(*(each for each in routers if each != one)) for one in (*others, a)))
    own = every(1, 0.01, 3, b.hello(a, *others)) + burst(3.01, b.hello()) + every(1, 4.01, 30, b.hello(a, *others))
    assert copies_in(tshark, steady, own) == 0


def test_the_ipv4_identification_decides(tshark):
    a = Router(2, 1)
    update = a.floods(a.lsa())
    first = burst(0, identified(a.hello(), 7)) + burst(1, identified(update, 8)) + burst(2, identified(update, 9))
    assert copies_in(tshark, first, burst(2.001, identified(update, 10))) == 0
    assert copies_in(tshark, first, burst(7, identified(update, 9))) == 1


@versions
def test_a_second_capture_that_starts_later_is_found(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    frames = adjacent(a, b, 0, 200) + adjacent(b, a, 200, 260)
    both = frames + shifted([each for each in frames if each.at > 50], 2.4)
    assert causes(tshark, both) == causes(tshark, frames)
    assert pairs(tshark, both) == [(1, 2, "Full"), (2, 1, "Full")]


@encodings
def test_a_hole_ends_what_an_exchange_proved(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(), encoding)
    before, after = link.meet(lsas), chat(link.a, link.b, 100, 160)
    text = summary(tshark, before, after)
    assert f"1 hole: 50 s of interface 0 before frame {len(before) + 1}," in text and "ring buffer" in text
    assert ALL_CLEAR not in text and causes(tshark, before, after) == {}
    assert ALL_CLEAR in summary(tshark, before, chat(link.a, link.b, 80, 160))
    assert ALL_CLEAR in summary(tshark, before, after, link.meet([], 160, 220, held=lsas)[2:])


@encodings
def test_an_outage_is_no_hole(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(), encoding)
    assert "hole" not in summary(tshark, link.meet(lsas), link.meet([], 120, 180, held=lsas))


@versions
def test_a_neighbor_that_goes_during_a_hole_is_not_blamed_on_the_others(tshark, version):
    a, b, c = (Router(version, number) for number in (1, 2, 3))
    assert causes(tshark, every(10, 0, 60, a.hello(b, c), b.hello(a, c), c.hello(a, b)), chat(a, b, 300, 360)) == {}


@encodings
def test_another_link_of_the_area_makes_up_for_a_hole(tshark, encoding):
    link = Link(encoding)
    frames = link.meet(lsas_of(line(), encoding)) + chat(link.a, link.b, 100, 160)
    assert table_of(tshark, frames, tagged(chat(link.a, link.b, 0, 160), 5))["whole"]


@encodings
@pytest.mark.parametrize("end, age, pause, is_whole", [
    (3700, 1, 0, True), (3500, 1, 0, False), (3700, 0x8001, 0, False), (3700, 1, 60, False)])
def test_an_unbroken_hour_shows_every_lsa_that_ages(tshark, encoding, end, age, pause, is_whole):
    link = Link(encoding)
    refreshes = [link.flood(600 + 1800 * turn, [aged(lsa, age) for lsa in lsas_of(line(), encoding, 9 + turn)])
                 for turn in range(2)]
    table = table_of(tshark, chat(link.a, link.b, 0, 1000), chat(link.a, link.b, 1000 + pause, end), *refreshes)
    assert (table["whole"], table["saw_exchange"]) == (is_whole, False)


@versions
def test_silence_does_not_reach_across_a_gap(tshark, version):
    frames = adjacent(Router(version, 1), Router(version, 2), 0, 60)
    assert "silent" not in summary(tshark, frames, every(1, 86400, 86500, ARP))
    assert "silent" in summary(tshark, frames, every(1, 60, 120, ARP), every(1, 86400, 86500, ARP))
    assert f"jumps at frame {len(frames) + 1}," in summary(tshark, frames, shifted(frames, 86400))


@encodings
def test_an_acknowledgment_shows_that_the_capture_lost_the_update(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(10), encoding)
    news = changed(line(10), line(50), encoding)
    frames = tagged(link.meet(lsas) + link.flood(20, news), 10) + tagged(link.meet(lsas), 20)
    assert "separate networks" in summary(tshark, frames)
    assert ALL_CLEAR in summary(tshark, frames, tagged(burst(21, link.a.acknowledges(*news)), 20))


@encodings
def test_cut_packets_are_counted(tshark, encoding):
    link = Link(encoding)
    frames = [each.frame for each in sorted(link.meet(lsas_of(line(), encoding)))]
    path = capture_file(tshark, [Record(frame, 100 if len(frame) > 100 else None, 3) for frame in frames])
    text = tshark.run("-q", "-r", path, "-z", "ospfext,summary")
    assert f"{sum(len(frame) > 100 for frame in frames)} of them are cut short by a snapshot length of 100" in text
    assert ALL_CLEAR not in text


def test_packets_that_the_dissector_cannot_read_rule_out_a_pass(tshark):
    a = Router(2, 1)
    update = a.floods(*[a.lsa()] * 60)
    pieces = [bytes(Ether(update[:14]) / piece) for piece in fragment(IP(update[14:]), 600)]

    def verdict(*frames):
        return tshark.run("-q", "-r", capture_file(tshark, [a.hello(), *frames]), "-z", "ospfext,check")

    assert verdict(*pieces, ARP).startswith("PASS")
    for frames in (pieces[:-1], pieces[1:], [Record(update, 34)], [Record(update, 35)],
                   [Record(Router(3, 1).hello(), 54)]):
        assert "INCOMPLETE" in verdict(*frames) and "1 packet was cut" in verdict(*frames)
    assert "1 packet was of no known version" in verdict(update[:34] + b"\4" + update[35:])


def between(number, payload):
    return bytes(Ether(src="02:00:00:00:00:01", dst="02:00:00:00:00:02") /
                 IP(src=f"203.0.113.{number}", dst=f"203.0.113.{3 - number}", proto=47 if GRE in payload else 50) /
                 payload)


def test_a_tunnel_that_goes_into_esp_is_not_down(tshark):
    a, b = Router(2, 1), Router(2, 2)
    plain = every(10, 0, 60, *(between(one.number, GRE(proto=0x800) / one.hello(other)[14:])
                               for one, other in ((a, b), (b, a))))
    sealed = [between(number, Raw(bytes(range(1, 99)))) for number in (1, 2)]
    text = summary(tshark, plain, every(10, 60, 200, *sealed))
    assert "28 packets in place of OSPF are in ESP" in text and "silent" not in text
    text = summary(tshark, plain, every(10, 0, 200, *sealed))
    assert "ESP" not in text and "may be down" in text


def port(router, number):
    return router._replace(host=10 * number + router.number, interface=10 * number + router.number)


@pytest.mark.parametrize("far", [2, 3])
def test_joined_ports_are_no_duplicate(tshark, far):
    a, b, other = Router(3, 1), Router(3, 2), Router(3, far)
    frames = chat(a, b, 0, 100) + shifted(chat(port(a, 1), port(other, 1), 0, 100), 3)
    assert causes(tshark, frames) == {}
    assert "mergecap -I none" in summary(tshark, frames)


@versions
def test_joined_ports_with_one_address_do_not_restart(tshark, version):
    a, b, c = (Router(version, number, mask="0.0.0.0") for number in (1, 2, 3))
    frames = chat(a, b, 0, 100) + shifted(chat(a._replace(interface=9), c, 0, 100), 3)
    assert causes(tshark, frames) == {}
    assert pairs(tshark, frames) == [(1, 2, "2-Way"), (1, 3, "2-Way"), (2, 1, "2-Way"), (3, 1, "2-Way")]


@versions
@pytest.mark.parametrize("hears", [True, False])
def test_a_second_router_with_the_id_is_still_a_duplicate(tshark, version, hears):
    a, b = Router(version, 1), Router(version, 2)
    twin = every(10, 3, 100, port(a, 1).hello(*[b] * hears))
    assert set(causes(tshark, chat(a, b, 0, 100), twin)) == {"neighbor.duplicate_id"}


def test_two_ports_whose_neighbors_come_late(tshark):
    a, b, c = (Router(3, number) for number in (1, 2, 3))
    frames = every(10, 0, 30, a.hello(), port(a, 1).hello())
    assert causes(tshark, frames, chat(a, b, 30, 100), chat(port(a, 1), c, 30.01, 100)) == {}


@encodings
def test_an_area_is_out_of_sight_once_its_captured_adjacency_is_down(tshark, encoding):
    link = Link(encoding)
    dies = every(10, 60.2, 90, link.a.hello(link.b)) + every(10, 90.2, 120, link.a.hello())
    assert table_of(tshark, link.meet(lsas_of(line(), encoding)), dies)["caveats"] == []
    [caveat] = table_of(tshark, link.meet(lsas_of(line().link(1, 3), encoding)), dies)["caveats"]
    assert "is no longer seen" in caveat


@versions
def test_a_router_that_others_still_hear_is_not_called_down(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    text = summary(tshark, adjacent(a, b, 0, 60), every(10, 60.2, 200, a.hello(b)))
    assert "still heard by others" in text and "may be down" not in text and ALL_CLEAR not in text


@encodings
def test_an_imported_database_is_whole_and_has_no_sender(tshark, encoding):
    link = Link(encoding)
    [own, *_] = of_router(2, lsas := lsas_of(line(), encoding))
    path = dump_file(tshark, [link.b.floods(lsa) for lsa in [*lsas, *[own] * 5]])
    found = report(tshark, path)
    assert (found["findings"], found["neighbors"]) == ([], [])
    assert [router["id"] for router in found["instances"][0]["routers"]] == [f"192.0.2.{n}" for n in (1, 2, 3)]
    assert ALL_CLEAR in tshark.run("-q", "-r", path, "-z", "ospfext,summary")


def test_times_past_2106(tshark):
    a, b = Router(2, 1), Router(2, 2)
    start = 2**32 - 1_700_000_000 - 20
    frames = chat(a, b, 0, 60) + burst(30, *(one.floods(one.lsa(POINT_TO_POINT, other))
                                             for one, other in ((a, b), (b, a))))
    path = timed_file(tshark, shifted(frames, start))
    assert "Full   2106-02-07 06:28:26.010" in tshark.run("-q", "-r", path, "-t", "ud", "-z", "ospfext,neighbors")
    assert "jumps" not in tshark.run("-q", "-r", path, "-z", "ospfext,summary")


@pytest.mark.parametrize("listed", [0, 1])
def test_other_hellos_on_the_link_hide_no_hole(tshark, listed):
    fast = [Router(2, number, hello_interval=1, dead_interval=4) for number in (1, 2)]
    slow = Router(3, 1).hello(*[Router(3, 2)] * listed)
    frames = chat(*fast, 0, 31) + chat(*fast, 55.5, 90)
    assert "1 hole: 25 s" in summary(tshark, frames, burst(20, slow), burst(55, slow))


@encodings
def test_an_hour_is_not_whole_if_an_lsa_leads_to_a_router_that_never_showed(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(), encoding, 9)
    near = of_router(1, lsas) + of_router(2, lsas)
    assert not table_of(tshark, chat(link.a, link.b, 0, 3700), link.flood(2000, near))["whole"]


@encodings
def test_a_late_change_of_a_summary_leaves_the_links_checked(tshark, encoding):
    link, networks = Link(encoding), [line().link(1, 3, back=None).summary(2, 9, metric) for metric in (1, 2)]
    frames = link.meet(lsas_of(networks[0], encoding)) + link.flood(45, changed(*networks, encoding))
    assert [each["kind"] for each in report(tshark, timed_file(tshark, frames))["problems"]] == ["one_way_link"]
