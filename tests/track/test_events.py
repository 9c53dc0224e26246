# SPDX-License-Identifier: GPL-2.0-or-later
"""Each change gives one event, on the packet that first shows it, and nothing else gives any."""
import itertools
import random
import re

import pytest
from corpus.lsas import (E_INTER_PREFIX, adj_sid, e_intra, e_network, e_router, end_sid, label_block, legacy_intra,
                         link, link_fields, locator, loopback, prefix_sid, route, router_info, v2_base, v2_router,
                         v2_router_link)
from corpus.routers import Router
from corpus.topologies import External, Topology, prefix_text
from corpus.wire import FIRST_SEQUENCE, R1, R2, R3, R4, Origin, ip, lsa, prefix, tlv, u32, v3

from changes import ENCODINGS, changes, in_steps, kinds, late, number_of, told
from dumps import dump_file
from stories import Link, aged, changed, line, lsas_of, of_router
from support import ROOT, capture_file, fields, matching, path_of, report
from timed import burst, chat, every, shifted, timed_file

INCIDENTS = ROOT / "captures" / "routers" / "incidents"
MAX_AGE, DRAINED = 3600, 65535
R5 = "192.0.2.5"


def values(tshark, *parts):
    return [(each["kind"], number_of(each["router"]), each.get("before"), each.get("after"))
            for each in changes(tshark, *parts)]


def without_far_link():
    return Topology().link(1, 2, 10).stub(1, 1).stub(2, 2).stub(3, 3)


def by(router, step=0, number=0, age=1):
    return Origin(router, number, FIRST_SEQUENCE + step, age)


def external(encoding, **header):
    return aged(lsas_of(Topology().external(External(3, 9, 20)), encoding)[0], **header)


@ENCODINGS
def test_a_link_fails_returns_and_gets_another_metric(tshark, encoding):
    assert values(tshark, *in_steps(encoding, line(10, 20), without_far_link(), line(10, 20), line(10, 25))) == [
        (kind, router, before, after) for kind, before, after in
        (("link_down", 20, None), ("link_up", None, 20), ("link_metric", 20, 25)) for router in (2, 3)]


@ENCODINGS
def test_a_prefix_comes_changes_and_goes(tshark, encoding):
    assert values(tshark, *in_steps(encoding, line(), line().stub(3, 9, 5), line().stub(3, 9, 7), line())) == [
        ("prefix_up", 3, None, 5), ("prefix_metric", 3, 5, 7), ("prefix_down", 3, 7, None)]


def test_neither_a_refresh_nor_a_second_encoding_is_an_event(tshark):
    link = Link("legacy")
    assert kinds(tshark, link.meet(lsas_of(line(), "legacy")), link.flood(20, lsas_of(line(), "legacy", 1)),
                 link.flood(30, lsas_of(line(), "extended")),
                 link.flood(40, [aged(each, MAX_AGE) for each in lsas_of(line(), "legacy", 1)])) == []


def test_a_prefix_that_moves_to_another_lsa_keeps_its_history(tshark):
    def held(number, metric, step=0, age=1):
        return legacy_intra(prefix("2001:db8:1::/64", 0, metric), origin=by(R3, step, number, age))

    assert values(tshark, *late("legacy", (10, held(1, 5, 9)), (20, held(2, 8)), (21, held(1, 5, 9, MAX_AGE)))) == [
        ("prefix_metric", 3, 5, 8)]


@pytest.mark.parametrize("seed", range(3))
def test_a_prefix_is_up_exactly_while_some_lsa_of_its_router_holds_it(tshark, seed):
    chance, held, steps, frames, expected = random.Random(seed), {}, {}, [], []
    for frame in range(1, 200):
        before, lsas = set().union(*held.values()), []
        for name in chance.sample([(is_extended, number) for is_extended in (0, 1) for number in range(3)], 2):
            is_flush = name in held and chance.random() < 0.2
            texts = [f"2001:db8:{chance.randint(1, 9)}::/64" for _ in range(chance.randrange(4))]
            steps[name], held[name] = steps.get(name, -1) + 1, set() if is_flush else set(texts)
            origin = by(R3, steps[name], name[1], MAX_AGE if is_flush else 1)
            lsas.append(e_intra(*(route(6, each, metric=0) for each in texts), origin=origin) if name[0]
                        else legacy_intra(*map(prefix, texts), origin=origin))
        after = set().union(*held.values())
        frames.append(v3(*lsas))
        expected += [(frame, "prefix_up" if each in after else "prefix_down", each) for each in before ^ after]
    found = report(tshark, capture_file(tshark, frames), "ospfext,events_json")["events"]
    assert len(expected) > 100
    assert sorted((each["frame"], each["kind"], each["prefix"]) for each in found) == sorted(expected)


def test_of_several_instances_in_an_update_the_last_counts(tshark):
    metrics = [e_router(link(metric=metric), origin=by(R3, step)) for step, metric in enumerate((10, 20, 30, 30), 5)]
    assert values(tshark, *late("extended", (10, metrics[0]), (20, *metrics[1:]))) == [("link_metric", 3, 10, 30)]


@ENCODINGS
@pytest.mark.parametrize("age, step, event, is_reissued", [
    (59, 0, "prefix_up", False), (60, 0, None, False), (59, 1, None, True), (60, 1, None, False),
    (MAX_AGE, 7, "prefix_down", False), (0x8001, 0, "prefix_up", False)])
def test_what_an_lsa_proves_on_first_sight(tshark, encoding, age, step, event, is_reissued):
    found = told(tshark, *late(encoding, (10, external(encoding, age=age, step=step))))
    assert [(each["kind"], each["prefix"]) for each in found["events"]] == \
        [(event, prefix_text(9, encoding))] * bool(event)
    assert [(each["router"], each["frame"]) for each in found["reissued"]] == [(R3, 4)] * is_reissued


def test_a_flush_with_ls_infinity_still_tells_its_prefix(tshark):
    flush = v2_base(3, "10.0.9.0", ip("255.255.255.0") + u32(0xFFFFFF), by(R3, 4, age=MAX_AGE))
    assert values(tshark, *late("ospfv2", (10, flush))) == [("prefix_down", 3, None, None)]


def test_the_flush_of_a_second_encoding_is_not_told_again(tshark):
    assert kinds(tshark, *late("legacy", *((at, external(encoding, age=MAX_AGE))
                                           for at, encoding in ((10, "legacy"), (11, "extended"))))) == [
        ("prefix_down", 3)]


@pytest.mark.parametrize("step", [0, 3])
def test_the_answer_to_a_request_is_no_news(tshark, step):
    link, young = Link("extended"), external("extended", step=step)
    found = told(tshark, chat(link.a, link.b, 0, 30), burst(15, link.a.requests(young), link.b.floods(young)))
    assert found["events"] == found["reissued"] == []


@pytest.mark.parametrize("header, events, reissues", [
    ({"step": 3}, [], 0), ({"step": 4}, [], 1), ({"step": 3, "age": MAX_AGE}, ["prefix_down"], 0)])
def test_an_lsa_that_an_exchange_only_listed(tshark, header, events, reissues):
    link = Link("ospfv2")
    found = told(tshark, link.meet(lsas_of(line(), "ospfv2"), held=[external("ospfv2", step=3)]),
                 link.flood(20, [external("ospfv2", **header)]))
    assert ([each["kind"] for each in found["events"][2:]], len(found["reissued"])) == (events, reissues)


def test_after_a_whole_exchange_even_an_old_lsa_is_new(tshark):
    link = Link("ospfv2")
    assert kinds(tshark, link.meet(lsas_of(line(), "ospfv2")),
                 link.flood(20, [external("ospfv2", age=900, step=5)])) == [("prefix_up", 3)]


def test_what_a_later_exchange_does_not_list_is_withdrawn_until_it_is_back(tshark):
    link, lsas = Link("ospfv2"), lsas_of(line(), "ospfv2")
    found = kinds(tshark, link.meet(lsas), link.meet(lsas_of(line(10), "ospfv2", 1), 60, 120),
                  link.flood(90, of_router(3, lsas)))
    assert [kind for kind, router in found if router == 3] == ["link_down", "prefix_down", "link_up", "prefix_up"]
    assert ("adjacency_down", 1) in found


def test_an_exchange_does_not_withdraw_what_is_still_being_flooded(tshark):
    link, lsas = Link("ospfv2"), lsas_of(line(), "ospfv2")
    found = kinds(tshark, link.meet(lsas), link.flood(57, [external("ospfv2")]), link.meet(lsas, 60, 120))
    assert [kind for kind, router in found if router == 3] == ["prefix_up"]


def test_an_acknowledged_flush_is_told_although_its_update_was_missed(tshark):
    link = Link("ospfv2")
    assert kinds(tshark, *late("ospfv2", (10, external("ospfv2", step=2))),
                 burst(30, link.a.acknowledges(external("ospfv2", age=MAX_AGE, step=2)))) == [("prefix_down", 3)]


@ENCODINGS
@pytest.mark.parametrize("age, step, has_aged_out", [(3500, 0, True), (1700, 0, False), (3500, 1, False)])
def test_an_lsa_that_reaches_max_age_is_not_withdrawn_by_its_router(tshark, encoding, age, step, has_aged_out):
    link, dead = Link(encoding), of_router(3, lsas_of(line(), encoding))
    story = (link.meet(lsas_of(line(10), encoding) + [aged(each, age) for each in dead], end=150),
             link.flood(101, [aged(each, MAX_AGE, step) for each in dead]))
    assert [(each["kind"], each["message"].endswith("ages out")) for each in changes(tshark, *story)] == [
        ("link_down", has_aged_out), ("prefix_down", has_aged_out)]
    log = tshark.run("-q", "-r", timed_file(tshark, *story), "-z", "ospfext,events")
    assert ("age out" in log, "withdraws" in log) == (has_aged_out, not has_aged_out)


def test_nothing_is_compared_across_two_hours(tshark):
    def flood(metric, step):
        return late("extended", (10, e_router(link(metric=metric), origin=by(R3, step))))

    later = [shifted(part, 7300) for part in flood(20, 6)] + [shifted(part, 7320) for part in flood(30, 7)]
    assert values(tshark, *flood(10, 5), *later) == [("link_metric", 3, 20, 30)]


@pytest.mark.parametrize("sub_tlvs, ending", [(b"", "as unreachable"), (tlv(37, u32(1 << 31)), "(RFC 9929)")])
def test_a_prefix_is_announced_as_unreachable_once(tshark, sub_tlvs, ending):
    def summary(step):
        return lsa(E_INTER_PREFIX, route(3, "2001:db8::7/128", sub_tlvs, 0xFFFFFF), by(R2, step))

    [event] = changes(tshark, *late("extended", (10, summary(0)), (20, summary(1))))
    assert event["kind"] == "prefix_down" and event["message"].endswith(ending)


@ENCODINGS
def test_a_router_is_drained_and_restored(tshark, encoding):
    def far(to_2, to_4):
        return Topology().link(1, 2).link(3, 2, to_2, 10).link(3, 4, to_4, 10).stub(3, 3)

    found = kinds(tshark, *in_steps(encoding, far(10, 10), far(DRAINED, 10), far(DRAINED, DRAINED), far(10, 10)))
    assert [kind for kind, _ in found] == ["link_metric", "router_drained", "link_metric",
                                           "router_restored", "link_metric", "link_metric"]


@ENCODINGS
@pytest.mark.parametrize("states, expected", [
    ((1, 0, 1), ["link_down", "link_up"]), ((0, 1, 0), ["link_up", "link_down"])])
def test_a_link_that_is_always_costed_out_makes_no_drain(tshark, encoding, states, expected):
    def far(has_other_link):
        network = Topology().link(1, 2).link(3, 1, DRAINED, 10).stub(3, 3)
        return network.link(2, 3) if has_other_link else network

    assert [kind for kind, router in kinds(tshark, *in_steps(encoding, *map(far, states))) if router == 3] == expected


def test_the_r_bit_drains_a_router_and_is_no_attribute(tshark):
    without = line()
    without.options[3] = 0x03
    assert kinds(tshark, *in_steps("legacy", line(), without, line())) == [
        ("router_drained", 3), ("router_restored", 3)]


@ENCODINGS
def test_a_drained_router_is_news_on_first_sight_but_not_in_an_exchange(tshark, encoding):
    lsas = lsas_of(line(10, DRAINED), encoding, 9)
    found = told(tshark, *late(encoding, (10, aged(of_router(3, lsas)[0], 900))))
    assert [each["kind"] for each in found["events"]] == ["router_drained"] and found["reissued"] == []
    assert kinds(tshark, Link(encoding).meet(lsas)) == []


def test_a_router_is_drained_only_by_all_its_router_lsas_and_not_restored_by_losing_its_links(tshark):
    def part(number, step, *metrics):
        return e_router(*(link(metric=each, interface=number) for each in metrics), origin=by(R3, step, number))

    found = kinds(tshark, *late("extended", (10, part(1, 5, 10), part(2, 5, 10)), (20, part(1, 6, DRAINED)),
                                (30, part(2, 6, DRAINED)), (40, part(1, 7), part(2, 7))))
    assert [kind for kind, _ in found] == ["link_metric", "router_drained", "link_metric", "link_down", "link_down"]


@pytest.mark.parametrize("build, before, after, field, members", [
    (lambda value, origin: router_info(tlv(8, b"\0"), label_block(100, value), origin=origin), 16000, 24000,
     "ospfext.sid_label.label", {}),
    (lambda value, origin: e_router(link(adj_sid(value)), origin=origin), 16, 17, "ospfext.adj_sid.label",
     {"neighbor": R2}),
    (lambda value, origin: router_info(tlv(16, bytes([128, 0, 0, value])), origin=origin), 100, 200,
     "ospfext.flex_algo.priority", {}),
    (lambda value, origin: router_info(tlv(7, value.encode()), origin=origin), "old", "new", "ospf.dynhostname", {}),
    (lambda value, origin: loopback(tlv(4, bytes([0x40 * value, 0, 0, 0]) + u32(5)), origin=origin), False, True,
     "ospfext.prefix_sid.flags.np", {"prefix": "2001:db8::1/128"}),
], ids=["SRGB", "Adj-SID", "definition", "hostname", "flag"])
def test_any_other_change_is_told_with_both_values(tshark, build, before, after, field, members):
    [event] = changes(tshark, *late("extended", (10, build(before, by(R3, 5))), (20, build(after, by(R3, 6)))))
    assert event.items() >= {"kind": "attribute_changed", "before": before, "after": after, **members}.items()
    assert [each["field"] for each in event["changes"]] == [field]


def test_an_srv6_sid_that_is_replaced_gives_both_values(tshark):
    def node(step, sid):
        return lsa(0xA02A, locator(end_sid(sid=sid)), by(R3, step))

    [event] = changes(tshark, *late("extended", (10, node(5, "2001:db8:a:1::")), (20, node(6, "2001:db8:a:2::"))))
    assert "2001:db8:a:1::" in event["before"] and "2001:db8:a:2::" in event["after"]


def test_an_event_lists_only_so_many_changes(tshark):
    lsas = (e_router(link(adj_sid(16) * count), origin=by(R3, 5 + count)) for count in (0, 70))
    [event] = changes(tshark, *late("extended", *zip((10, 20), lsas)))
    assert (len(event["changes"]), event["more_changes"]) == (64, 6) and event["message"].endswith("; and 66 more")


def test_a_metric_or_sid_is_no_attribute(tshark):
    def node(step, metric, index):
        return e_intra(route(6, "2001:db8::1/128", prefix_sid(index), metric), origin=by(R3, step))

    assert values(tshark, *late("extended", (10, node(5, 1, 5)), (20, node(6, 2, 6)))) == [
        ("prefix_metric", 3, 1, 2), ("sid_changed", 3, 5, 6)]


def test_an_lsa_without_links_or_prefixes_comes_and_goes(tshark):
    found = changes(tshark, *late("extended", *((at, router_info(tlv(7, b"r3"), origin=by(R3, age=age)))
                                                for at, age in ((10, 1), (20, MAX_AGE)))))
    assert [each["message"] for each in found] == [
        f"{R3} {verb} its Router Information LSA: Dynamic Hostname TLV (r3)" for verb in ("originates", "flushes")]


class Lan:
    """The LSAs about one far LAN. A router is known by the last octet of its ID and its address."""

    def __init__(self, version):
        self.version, self.step = version, 4
        self.encoding = "ospfv2" if version == 2 else "extended"

    def origin(self, router, number=0, age=1, is_first=False):
        self.step += 1
        return by(f"192.0.2.{router}", 0 if is_first else self.step, number, age)

    def router(self, router, designated=None):
        """Without a DR it has the prefix as its own."""
        if self.version == 2:
            row = (2, f"10.0.0.{designated}", f"10.0.0.{router}") if designated else (3, "10.0.0.0", "255.255.255.0")
            return [v2_router(v2_router_link(*row), origin=self.origin(router))]
        links = [tlv(1, link_fields(10, f"192.0.2.{designated}", 2, 6, 6))] if designated else []
        return [e_router(*links, origin=self.origin(router)),
                e_intra(*[route(6, "2001:db8::/64")] * (not designated), origin=self.origin(router))]

    def network(self, *routers, age=1, is_first=False):
        attached, origin = ip(*(f"192.0.2.{each}" for each in routers)), self.origin(routers[0], 6, age, is_first)
        if self.version == 2:
            return [v2_base(2, f"10.0.0.{routers[0]}", ip("255.255.255.0") + attached, origin)]
        head = u32(0xA022, 6) + ip(origin.router)
        return [e_network(tlv(2, attached), origin=origin),
                lsa(0xA029, head + route(6, "2001:db8::/64", metric=0), origin)]

    def own(self, router, *numbers, age=1):
        """An OSPFv3 router's own prefixes, of which number 0 is that of the LAN."""
        return e_intra(*(route(6, f"2001:db8:{each}::/64") for each in numbers), origin=self.origin(router, age=age))

    def timed(self, *floods):
        """Each flood is a time and its LSAs. Hellos go on for long enough to settle every doubt."""
        link = Link(self.encoding)
        return [chat(link.a, link.b, 0, floods[-1][0] + 40), *(link.flood(at, lsas) for at, *lsas in floods)]

    def story(self, *floods):
        """The first flood is what was there before. The others follow 0.1 s apart, each LSA in a packet of its own."""
        later = [octets for flood in floods[1:] for octets in flood]
        return late(self.encoding, (10, *floods[0]), *((30 + place / 10, each) for place, each in enumerate(later)))


LANS = pytest.mark.parametrize("version", [2, 3])


@LANS
@pytest.mark.parametrize("network_place", [0, 1, 2])
def test_a_lan_that_comes_up_changes_no_prefix(tshark, version, network_place):
    lan = Lan(version)
    before, floods = lan.router(3) + lan.router(4), [lan.router(3, 4), lan.router(4, 4)]
    floods.insert(network_place, lan.network(4, 3, is_first=True))
    assert kinds(tshark, *lan.story(before, *floods)) == [("link_up", 3), ("link_up", 4)]


@LANS
def test_a_lan_that_loses_its_last_neighbor_keeps_its_prefix(tshark, version):
    lan = Lan(version)
    before = lan.router(3, 4) + lan.router(4, 4) + lan.network(4, 3)
    found = changes(tshark, *lan.story(before, lan.router(4), lan.network(4, 3, age=MAX_AGE)))
    assert [(each["kind"], each.get("neighbor")) for each in found] == [("link_down", None), ("attribute_changed", R3)]


@LANS
def test_the_prefix_of_a_lan_goes_with_its_last_holder(tshark, version):
    lan = Lan(version)
    found = kinds(tshark, *lan.story(lan.network(4, 3), lan.network(4, 3, age=MAX_AGE)))
    assert found.count(("prefix_down", 4)) == 1


def test_a_prefix_that_was_logged_as_down_is_logged_as_up_again(tshark):
    lan = Lan(2)
    before, without = lan.network(4, 3) + lan.router(5), [v2_router(origin=lan.origin(5))]
    assert kinds(tshark, *lan.story(before, without, lan.router(5))) == [("prefix_down", 5), ("prefix_up", 5)]


def prefix_events(tshark, story):
    return [(each["kind"], each["prefix"]) for each in changes(tshark, *story) if "prefix" in each]


@pytest.mark.parametrize("order", list(itertools.permutations(range(4))), ids=lambda order: "".join(map(str, order)))
def test_an_ospfv3_lan_comes_up_in_any_order_of_its_lsas(tshark, order):
    lan = Lan(3)
    before, lsas = lan.router(3) + lan.router(4), lan.router(3, 4) + lan.network(4, 3, is_first=True)
    floods = [(30 + second, lsas[each]) for second, each in enumerate(order)]
    assert prefix_events(tshark, lan.timed((10, *before), *floods, (35, *lan.router(4, 4)))) == []


@pytest.mark.parametrize("is_lan_seen", [False, True])
def test_a_router_joins_a_running_lan(tshark, is_lan_seen):
    lan = Lan(3)
    before, (router, own) = lan.network(4, 5) * is_lan_seen + lan.router(3), lan.router(3, 4)
    floods = ((100, own), (104, router)) if is_lan_seen else ((100, router), (104, own))
    assert prefix_events(tshark, lan.timed((10, *before), *floods)) == []


def test_a_lan_comes_up_without_earlier_instances(tshark):
    lan = Lan(3)
    assert prefix_events(tshark, lan.timed((20, lan.router(3, 4)[0], lan.own(3, 0, age=MAX_AGE)),
                                           (21, *lan.network(4, 3, is_first=True)))) == []


def test_a_real_withdrawal_beside_a_new_transit_link_is_logged(tshark):
    lan = Lan(3)
    story = lan.timed((10, lan.router(3)[0], lan.own(3, 0, 7)), (30, lan.router(3, 4)[0], lan.own(3)),
                      (31, *lan.network(4, 3, is_first=True)))
    assert prefix_events(tshark, story) == [("prefix_down", "2001:db8:7::/64")]


@pytest.mark.parametrize("back", [32, 60])
def test_a_shared_prefix_that_no_lan_takes_over_goes_and_returns(tshark, back):
    lan = Lan(3)
    story = lan.timed((10, lan.own(3, 7), lan.own(4, 7)), (30, lan.own(3)), (back, lan.own(3, 7)))
    assert kinds(tshark, *story) == [("prefix_down", 3), ("prefix_up", 3)]


def test_the_prefix_of_a_point_to_point_link_is_not_held_back(tshark):
    lan = Lan(3)
    story = lan.timed((10, e_router(link(), origin=lan.origin(3)), lan.own(2, 7), lan.own(3, 7)), (30, lan.own(3)))
    [event] = changes(tshark, *story)
    assert [event["frame"]] == matching(tshark, timed_file(tshark, *story), "ospf.msg == 4")[1:]


def test_the_lsas_of_a_dead_dr_hide_no_withdrawal(tshark):
    lan = Lan(3)
    story = lan.timed((10, *lan.router(3, 4), *lan.network(4, 3)), (30, *lan.router(3)), (50, lan.own(3)),
                      (55, lan.own(3, 0)))
    assert kinds(tshark, *story) == [("link_down", 3), ("prefix_down", 3), ("prefix_up", 3)]


@LANS
@pytest.mark.parametrize("is_own_seen", [False, True])
def test_the_prefix_of_a_lan_returns_once(tshark, version, is_own_seen):
    lan = Lan(version)
    floods = [(10, *lan.network(4, 3), *lan.router(4, 4) * is_own_seen), (20, *lan.network(4, 3, age=MAX_AGE)),
              (30, *lan.router(4)), (40, *lan.router(4, 4), *lan.network(4, 3))]
    assert [kind for kind, _ in prefix_events(tshark, lan.timed(*floods))] == ["prefix_down", "prefix_up"]


@LANS
def test_a_dr_drops_a_router(tshark, version):
    lan = Lan(version)
    [event] = changes(tshark, *lan.story(lan.network(4, 3, 5), lan.network(4, 3)))
    assert event.items() >= {"kind": "attribute_changed", "router": R4, "neighbor": R5, "before": R5}.items()


@LANS
@pytest.mark.parametrize("routers", [(), (3,), (3, 5), (5, 3)])
def test_a_far_lan_gets_another_dr_once(tshark, version, routers):
    lan = Lan(version)
    before = lan.router(3, 4) + lan.router(4, 4) + lan.router(5, 4) + lan.network(4, 3, 5)
    floods = [*(lan.router(each, 5) for each in routers), lan.network(5, 3, is_first=True)]
    assert [(kind, *rest) for kind, _, *rest in values(tshark, *lan.story(before, *floods))] == [("dr_changed", R4, R5)]


def test_the_backup_takes_over_once_in_hellos_and_lsas(tshark):
    first, second, dead = (Router(3, number, designated=3) for number in (1, 2, 3))
    one, two = (Router(3, number, designated=2) for number in (1, 2))
    old, new = (e_router(tlv(1, link_fields(10, each, 2)), origin=by(R1, step)) for step, each in ((5, R3), (6, R2)))
    found = values(tshark, every(10, 0, 60, first.hello(second, dead), second.hello(first, dead)),
                   burst(0.5, dead.hello(first, second), first.floods(old)), chat(one, two, 60, 90),
                   burst(61, one.floods(new)))
    assert [each for each in found if each[0] == "dr_changed"] == [("dr_changed", 1, R3, R2)]
    assert {each[1] for each in found if each[0] == "adjacency_down"} >= {1, 2}


@ENCODINGS
@pytest.mark.parametrize("period, falls, count", [
    (100, 2, 0), (100, 3, 1), (100, 4, 2), (310, 3, 0), pytest.param(0.8, 3, 0, id="burst")])
def test_a_link_flaps_from_its_third_withdrawal_in_ten_minutes(tshark, encoding, period, falls, count):
    link, states = Link(encoding), (line(), without_far_link())
    floods = [link.flood(20 + step * period / 2, changed(states[step % 2], states[1 - step % 2], encoding, step + 1))
              for step in range(2 * falls)]
    path = timed_file(tshark, link.meet(lsas_of(line(), encoding), end=period * falls + 30), *floods)
    assert len(matching(tshark, path, "ospfext.flooding.flapping")) == count


@ENCODINGS
def test_a_withdrawal_counts_although_the_lsa_grows(tshark, encoding):
    def grown(count, has_flapper):
        network = line()
        for number in [*range(10, 10 + 2 * count), *[9] * has_flapper]:
            network.stub(3, number)
        return network

    path = timed_file(tshark, *in_steps(encoding, *(grown(step, step % 2 == 0) for step in range(6))))
    assert len(matching(tshark, path, "ospfext.flooding.flapping")) == 1


@ENCODINGS
def test_an_event_lies_on_its_packet_and_is_no_finding(tshark, encoding):
    path = timed_file(tshark, *in_steps(encoding, line(), line().stub(3, 9)))
    words = f"{R3} announces the prefix {prefix_text(9, encoding)}, metric 1"
    chosen = ("-Y", 'ospfext.event == "prefix_up"')
    assert fields(tshark, path, ["ospf.msg", "finding", "_ws.expert.message", "_ws.expert.severity"], *chosen) == [
        {"ospf.msg": ["4"], "finding": [], "_ws.expert.message": [words], "_ws.expert.severity": [str(0x200000)]}]
    assert tshark.run("-r", path).count(f" [{words}]\n") == 1
    assert f"Event: {words}" in tshark.run("-r", path, "-V", *chosen)
    assert words in tshark.run("-q", "-r", path, "-z", "expert")
    assert matching(tshark, path, "ospfext.event", "-oospfext.analyze:FALSE") == []


@pytest.mark.parametrize("path", sorted(INCIDENTS.glob("*.pcapng")), ids=lambda path: path.stem)
def test_packets_have_the_events_of_the_report_on_any_pass(tshark, path):
    def shown(*options):
        return [(int(row["frame.number"][0]), kind)
                for row in fields(tshark, path, ["frame.number", "event"], *options) for kind in row["event"]]

    listed = [(each["frame"], each["kind"]) for each in report(tshark, path, "ospfext,events_json")["events"]]
    assert listed and shown() == shown("-2") == listed
    assert shown("-2", "-Y", "frame.number & 1") == [each for each in listed if each[0] % 2]


@ENCODINGS
def test_a_dumped_database_gives_no_event_and_no_router_without_an_id(tshark, encoding):
    path = dump_file(tshark, line(10, DRAINED).frames(encoding))
    assert report(tshark, path, "ospfext,events_json") == {"schema": 1, "events": [], "reissued": []}
    instance = report(tshark, path)["instances"][0]
    assert [each["id"] for each in instance["routers"]] == [R1, R2, R3]
    listing = tshark.run("-q", "-r", path, "-z", "ospfext,lsdb")
    assert "legacy only" not in listing and ("extended only" in listing) == (encoding == "extended")


def test_a_read_filter_keeps_events_on_their_packets(tshark):
    frames = [v3(e_router(link(metric=10 + step), origin=by(R1, step + 1))) for step in range(4)]
    rows = fields(tshark, capture_file(tshark, frames), ["_ws.expert.message"], "-2", "-R", "ospf.metric > 11")
    assert [row["_ws.expert.message"][0][-13:] for row in rows] == ["from 11 to 12", "from 12 to 13"]


@pytest.mark.parametrize("name", ["changes", "adjacencies", "flooding", "replays"])
def test_the_filter_for_the_analysis_subtree_needs_no_field_in_it(tshark, name):
    frames = re.split(r"^Frame \d+: ", tshark.run("-r", path_of(name), "-V"), flags=re.MULTILINE)
    shown = [number for number, text in enumerate(frames) if "[OSPF analysis]" in text]
    assert shown and matching(tshark, path_of(name), "ospfext.analysis") == shown
