# SPDX-License-Identifier: GPL-2.0-or-later
"""Each cause of a failed adjacency is named, and its look-alike is left alone."""
import pytest
from corpus.adjacencies import START
from corpus.routers import MASTER, Router
from corpus.signing import KEY
from corpus.wire import OSPF, u8, u16, u32

from support import key_options
from timed import adjacent, burst, causes, chat, every, shifted

versions = pytest.mark.parametrize("version", [2, 3])


@versions
def test_one_address_with_two_ids(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    twin = b._replace(host=1)
    assert set(causes(tshark, every(10, 0, 120, a.hello()), every(10, 4, 120, twin.hello()))) == \
        {"neighbor.duplicate_address"}
    second = [Router(version, 10 + number, instance=1, host=number) for number in (1, 2)]
    assert causes(tshark, chat(a, b, 0, 120), shifted(chat(*second, 0, 120), 3)) == {}


def halves(version, **far_settings):
    near = [Router(version, number, designated=2, mask="255.255.255.128") for number in (1, 2)]
    far = [Router(version, number, designated=4, mask="255.255.255.128")._replace(**far_settings) for number in (3, 4)]
    return near, far


@versions
def test_a_split_lan_has_two_drs(tshark, version):
    near, far = halves(version)
    assert set(causes(tshark, chat(*near, 0, 200), chat(*far, 3, 200))) == {"neighbor.dr_conflict"}
    assert causes(tshark, chat(*near, 0, 200), chat(*halves(version, area=1)[1], 3, 200)) == {}


def test_two_subnets_have_a_dr_each(tshark):
    near, far = halves(2)
    far = [router._replace(host=128 + router.number, designated=132) for router in far]
    assert causes(tshark, chat(*near, 0, 200), chat(*far, 3, 200)) == {}


@versions
def test_a_handover_is_no_conflict(tshark, version):
    (a, b), _ = halves(version)
    new_a, new_b = a._replace(designated=1), b._replace(designated=1)
    assert causes(tshark, chat(a, b, 0, 200), chat(new_a, b, 200, 220), chat(new_a, new_b, 220, 400)) == {}


@versions
def test_a_one_way_pair_explains_two_drs(tshark, version):
    a, b, c = (Router(version, number, designated=min(number, 2)) for number in (1, 2, 3))
    assert set(causes(tshark, every(10, 0, 200, a.hello(c), b.hello(a, c), c.hello(a, b)))) == {"neighbor.one_way"}


@versions
@pytest.mark.parametrize("poll", [10, 120])
@pytest.mark.parametrize("setting, finding", [({"dead_interval": 30}, "timer_mismatch"),
                                              ({"area": 1}, "area_mismatch")])
def test_a_spoke_that_differs_under_unicast_hellos(tshark, version, poll, setting, finding):
    hub, good, odd = Router(version, 1), Router(version, 2), Router(version, 3, **setting)
    healthy = every(10, 0, 400, good.to(hub).hello(hub), hub.to(good).hello(good))
    polls = every(poll, 3, 400, hub.to(odd).hello(good))
    assert causes(tshark, healthy, polls) == {}
    assert set(causes(tshark, healthy, polls, every(poll, 5, 400, odd.to(hub).hello()))) == {f"neighbor.{finding}"}


@versions
def test_a_spoke_with_the_id_of_its_hub(tshark, version):
    hub, spoke = Router(version, 1, destination=9), Router(version, 1, host=9, destination=1)
    assert set(causes(tshark, every(10, 0, 60, hub.hello(), spoke.hello()))) == {"neighbor.duplicate_id"}


def in_ah(frame, spi):
    """RFC 4302 section 2, with twelve octets of ICV."""
    header = u8(OSPF) + u8(4) + bytes(2) + u32(spi, 1) + bytes(12)
    return frame[:18] + u16(len(frame) - 54 + len(header)) + u8(51) + frame[21:54] + header + frame[54:]


def test_ipsec_is_authentication(tshark):
    a, b = Router(3, 1), Router(3, 2)
    own = every(10, 0, 60, in_ah(a.hello(), 256))
    assert causes(tshark, own, every(10, 4, 60, b.hello())) == {"neighbor.auth_mismatch": (
        'Authentication "none" of 192.0.2.2 differs from the "IPsec AH, SPI 0x00000100" of 192.0.2.1')}
    assert set(causes(tshark, own, every(10, 4, 60, in_ah(b.hello(), 257)))) == {"neighbor.auth_mismatch"}
    assert "keys probably differ" in causes(tshark, own, every(10, 4, 60, in_ah(b.hello(), 256)))["neighbor.stuck"]
    healthy = every(10, 0, 60, in_ah(a.hello(b), 256), in_ah(b.hello(a), 257))
    assert causes(tshark, healthy) == {}
    assert set(causes(tshark, healthy, burst(25, a.floods(a.lsa())))) == {"auth.missing"}


def signed_hellos(start, end, *senders):
    """Each sender is a router and those that it lists. Every packet has a sequence number of its own."""
    return [each for at in range(start, end, 10) for each in burst(at, *(one.hello(*heard) for one, *heard in senders))]


@versions
@pytest.mark.parametrize("key, rows, expected", [
    (KEY, [], "their keys probably differ"), (KEY, [KEY], "one key gives both digests"),
    (b"other", [KEY], "digests show that their keys differ"), (b"other", [KEY, b"other"], "digests show")])
def test_what_the_key_table_says_of_a_stuck_pair(tshark, version, key, rows, expected):
    frames = signed_hellos(0, 60, [Router(version, 1, key_id=1)], [Router(version, 2, key_id=1, key=key)])
    options = key_options(*((1, row.decode()) for row in rows))
    assert expected in causes(tshark, frames, options=options)["neighbor.stuck"]


@versions
def test_a_rollover_is_no_mismatch(tshark, version):
    a, b = Router(version, 1, key_id=2), Router(version, 2, key_id=1)
    assert causes(tshark, signed_hellos(0, 100, [a, b], [b, a])) == {}
    slow = b._replace(dead_interval=50)
    timers, keys = "neighbor.timer_mismatch", "neighbor.auth_mismatch"
    assert set(causes(tshark, signed_hellos(0, 60, [a], [slow]))) == {timers, keys}
    assert set(causes(tshark, signed_hellos(0, 60, [a], [slow]), options=key_options(("", KEY.decode())))) == {timers}
    assert set(causes(tshark, signed_hellos(0, 60, [a._replace(key_id=1)], [a], [slow]))) == {timers}
    assert keys not in causes(tshark, signed_hellos(0, 100, [a, b], [b, a]), signed_hellos(100, 160, [a], [slow]))


@versions
def test_an_mtu_of_0_is_named_only_where_the_exchange_fails(tshark, version):
    a, b = Router(version, 1, mtu=0), Router(version, 2, mtu=1400)
    frames = chat(a, b, 0, 15) + every(5, 1, 15, a.describes(START, 1), b.describes(START, 2))
    assert "MTU of 0 and the other 1400" in causes(tshark, frames)["neighbor.stuck"]
    assert causes(tshark, adjacent(a, b, 0, 90)) == {}


def test_a_virtual_link_is_not_compared_with_the_lan_that_it_crosses(tshark):
    lan = Router(2, 2, area=1, designated=2)
    assert causes(tshark, every(10, 0, 90, lan.hello(), Router(2, 1, mask="0.0.0.0").to(lan).hello())) == {}


def lan(version):
    return [Router(version, number, designated=4, backup=3) for number in (1, 2, 3, 4)]


@versions
def test_two_routers_of_a_lan_do_not_hear_each_other(tshark, version):
    a, b, bdr, dr = lan(version)
    elected = every(10, 0, 200, dr.hello(a, b, bdr), bdr.hello(a, b, dr))
    deaf = every(10, 1, 200, a.hello(bdr, dr))
    assert causes(tshark, elected, deaf)["neighbor.unheard"].startswith(f"{a.id} does not hear {b.id}, though their DR")
    assert set(causes(tshark, elected, deaf, every(10, 2, 200, b.hello(bdr, dr)))) == {"neighbor.unheard"}
    assert set(causes(tshark, elected, deaf, every(10, 2, 200, b.hello(a, bdr, dr)))) == {"neighbor.one_way"}


@versions
def test_a_router_that_joins_or_leaves_a_lan_is_not_unheard(tshark, version):
    a, b, _, dr = lan(version)
    others = every(10, 0, 50, dr.hello(a)) + every(10, 50, 180, dr.hello(a, b)) + every(10, 180, 300, dr.hello(a))
    own = every(10, 1, 80, a.hello(dr)) + every(10, 81, 150, a.hello(b, dr)) + every(10, 151, 300, a.hello(dr))
    assert causes(tshark, others, own) == {}


def test_a_one_way_pair_names_the_masks(tshark):
    a, b = Router(2, 1, mask="0.0.0.0"), Router(2, 2, mask="255.255.255.252")
    assert causes(tshark, every(10, 0, 90, b.hello(), a.hello(b)))["neighbor.one_way"].endswith(
        "Mask 0.0.0.0 and 255.255.255.252")


def test_a_router_heard_in_another_subnet_is_not_one_way(tshark):
    a, b = Router(2, 1, designated=2), Router(2, 2, designated=2, subnet="203.0.113")
    assert causes(tshark, every(10, 0, 90, b.hello(), a.hello(b))) == {}


def test_the_el_bit_counts_only_under_the_draft(tshark):
    a, b = Router(3, 1, options=0x802), Router(3, 2)
    frames = every(10, 0, 90, a.hello(), b.hello(a))
    assert "EL-bit" in causes(tshark, frames, options=["-oospfext.dialect:draft02"])["neighbor.one_way"]
    assert "EL-bit" not in causes(tshark, frames)["neighbor.one_way"]


@versions
def test_a_failed_exchange_names_the_lsa(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    older, described = Router(version, 3).lsa(), Router(version, 3).lsa()
    attempts = [each for at in range(1, 90, 5) for each in burst(
        at, a.describes(START, at), b.describes(START, 100 * at), a.describes(0, 100 * at),
        b.describes(MASTER, 100 * at + 1, described), a.describes(0, 100 * at + 1), a.requests(described),
        b.floods(older))]
    message = causes(tshark, chat(a, b, 0, 90), attempts)["neighbor.stuck"]
    assert message.startswith(f"{a.id} keeps starting the exchange over")
    assert message.endswith(f"from 192.0.2.3, which was described as seq 0x{described[12:16].hex()} but comes as "
                            f"0x{older[12:16].hex()}")
