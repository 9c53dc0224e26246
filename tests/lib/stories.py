# SPDX-License-Identifier: GPL-2.0-or-later
"""A network that routers 1 and 2 exchange and flood on the captured link, in any encoding."""
from corpus.adjacencies import START
from corpus.routers import MASTER, Router
from corpus.topologies import Topology
from corpus.wire import FIRST_SEQUENCE, R1, ip, u16, u32
from scapy.utils import fletcher16_checkbytes

from support import report
from timed import burst, chat, timed_file

O_BIT = 0x40


def line(*metrics, area=0):
    """Routers 1, 2, ... in a line. Each has the prefix of its own number."""
    network = Topology()
    for number, metric in enumerate(metrics or (10, 10), 1):
        network.link(number, number + 1, metric, area=area)
    for number in range(1, len(metrics or (10, 10)) + 2):
        network.stub(number, number, area=area)
    return network


def lsas_of(network, encoding, step=0, area=None):
    return [aged(octets, step=step) for own, octets in network.lsas(encoding) if area in (None, own)]


def aged(octets, age=1, step=None):
    """The LSA with this age, and so many steps past the first sequence number."""
    head = octets[2:12] + (octets[12:16] if step is None else u32(FIRST_SEQUENCE + step))
    return u16(age) + head + bytes(fletcher16_checkbytes(head + bytes(2) + octets[18:], 14)) + octets[18:]


def of_router(number, lsas):
    return [octets for octets in lsas if octets[8:12] == ip(Router(2, number).id)]


def changed(before, after, encoding, step=1):
    """The LSAs that differ from those before, and flushes of those that are no more."""
    old, new = ({octets[2:12]: octets for octets in lsas_of(each, encoding)} for each in (before, after))
    return [aged(octets, step=step) for name, octets in new.items() if old.get(name) != octets] + \
           [aged(octets, 3600, step) for name, octets in old.items() if name not in new]


class Link:
    """The captured link, which is the first of the network."""

    def __init__(self, encoding, **settings):
        version = 2 if encoding == "ospfv2" else 3
        settings.setdefault("options", 2 | O_BIT * (version == 2))
        self.a, self.b = (Router(version, number, interface=1, subnet="100.0.1", host=number + 1, **settings)
                          for number in (1, 2))

    def meet(self, lsas, start=0, end=60, held=()):
        """Each sends what the other lacks. Both already have those that are `held`."""
        a, b, own, sequence = self.a, self.b, of_router(1, lsas), 1000 + start
        others = [octets for octets in lsas if octets not in own]
        frames = [a.describes(START, 9), b.describes(START, sequence), a.describes(0, sequence, *own, *held),
                  b.describes(MASTER, sequence + 1, *others, *held), a.describes(0, sequence + 1)]
        for sender, receiver, sent in ((a, b, own), (b, a, others)):
            frames += [receiver.requests(*sent), sender.floods(*sent), receiver.acknowledges(*sent)] * bool(sent)
        return burst(start, a.hello(), b.hello()) + chat(a, b, start + 0.2, end) + burst(start + 1, *frames)

    def flood(self, at, lsas):
        return burst(at, self.b.floods(*lsas), self.a.acknowledges(*lsas))


def routes_report(tshark, *parts, router=R1):
    return report(tshark, timed_file(tshark, *parts), f"ospfext,routes_json,{router}")


def table_of(tshark, *parts, router=R1):
    [table] = routes_report(tshark, *parts, router=router)["tables"]
    return table


def metrics_in(table):
    return {route["prefix"]: route["metric"] for route in table["routes"]}
