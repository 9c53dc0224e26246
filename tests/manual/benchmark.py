# SPDX-License-Identifier: GPL-2.0-or-later
"""Times the plugin against the built-in dissector. Run it with tools/benchmark; it is not part of the tests."""
import argparse
import itertools
import json
import os
import random
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from corpus.lsas import (E_EXTERNAL, E_INTER_PREFIX, e_intra, e_router, legacy_intra, legacy_router, link_fields,
                         prefix_sid, route, v2_base, v2_router, v2_router_link)
from corpus.routers import Router
from corpus.topologies import Topology
from corpus.wire import (FIRST_SEQUENCE, Origin, Record, Sender, in_ipv6, ip, lsa, prefix, tlv, u16, u32, v2, v3,
                         write_pcap)
from tshark import Tshark

from shapes import SHAPES

ROUTERS = 2000
LSAS_IN_UPDATE = 8
FLOODS_OF_INSTANCE = 4
FILTER = ["-Y", "ospf.metric == 9999"]
WORKLOADS = {"header filter": ["-Y", "ospf.advrouter == 9.9.9.9"], "summary line": [], "filter": FILTER,
             "-T fields": ["-T", "fields", "-e", "ospf.advrouter", "-e", "ospf.metric"],
             "-V": ["-V"]}
STEADY_WITHIN = 0.05
WITHOUT_OSPF = ["--disable-protocol", "ospf"]


def router_id(number):
    return f"10.{number >> 16}.{number >> 8 & 255}.{number & 255}"


def routes_of(number, generation, extended, originator=None):
    """Four links, three prefixes, an inter-area route and an external one. Every 20th instance changes a metric."""
    origin = Origin(router_id(originator or number), 0, FIRST_SEQUENCE + generation)
    metric = 10 + (number + generation) // 20 % 2
    links = [link_fields(metric, router_id((number + step) % ROUTERS), interface=step % 7) for step in (1, 2, 50, 999)]
    own = [f"2001:db8::{number:x}/128", f"2001:db8:1:{number:x}::/64", f"2001:db8:2:{number:x}::/64"]
    inter_area, external = f"2001:db8:3:{number:x}::/64", f"2001:db8:4:{number:x}::/64"
    if extended:
        return [e_router(*(tlv(1, fields) for fields in links), origin=origin),
                e_intra(*(route(6, text, metric=10) for text in own), origin=origin),
                lsa(E_INTER_PREFIX, route(3, inter_area), origin),
                lsa(E_EXTERNAL, route(5, external, tlv(3, u32(7))), origin)]
    return [legacy_router(*links, origin=origin), legacy_intra(*(prefix(text, 0, 10) for text in own), origin=origin),
            lsa(0x2003, u32(20) + prefix(inter_area), origin),
            lsa(0x4005, u32(0x01000014) + prefix(external) + u32(7), origin)]


def v2_routes_of(number, generation):
    """The same network in OSPFv2's base LSAs."""
    origin, mask = Origin(router_id(number), 0, FIRST_SEQUENCE + generation), ip("255.255.255.0")
    metric = 10 + (number + generation) // 20 % 2
    links = [v2_router_link(1, router_id((number + step) % ROUTERS), f"0.0.0.{step % 7}", metric)
             for step in (1, 2, 50, 999)]
    own = [f"{first}.{number >> 8}.{number & 255}.0" for first in range(11, 17)]
    return [v2_router(*links, *(v2_router_link(3, text, "255.255.255.0") for text in own[:3]), origin=origin),
            *(v2_base(3, text, mask + u32(20), origin) for text in own[3:5]),
            v2_base(5, own[5], mask + u32(20, 0, 7), origin)]


def floods(lsas_of, send=v3):
    for generation in itertools.count():
        lsas = [octets for number in range(ROUTERS) for octets in lsas_of(number, generation)]
        random.Random(generation).shuffle(lsas)
        for flood in range(FLOODS_OF_INSTANCE):
            for first in range(0, len(lsas), LSAS_IN_UPDATE):
                yield send(*lsas[first:first + LSAS_IN_UPDATE], sender=Sender(router_id(flood + 1)))


def network(extended):
    return floods(lambda number, generation: routes_of(number, generation, extended))


def new_bodies():
    for first in itertools.count(0, 2):
        yield v3(*(octets for number in (first, first + 1) for octets in routes_of(number % 0xFFFF, 0, False, number)))


def hellos(version, count=2):
    routers = [Router(version, number, designated=1, backup=2) for number in range(1, count + 1)]
    return itertools.cycle([router.hello(*(other for other in routers if other != router)) for router in routers])


def forged_hellos():
    return (Router(3, number % 60000, instance=number // 60000).hello() for number in itertools.count())


def large_network(routers):
    """A grid, with ten prefixes for each router."""
    grid, width = Topology(), round(routers ** 0.5)
    for router in range(1, routers + 1):
        for step in (1, width):
            grid.link(router, (router + step - 1) % routers + 1, 1 + router * step % 7)
        for number in range(10):
            grid.stub(router, router * 10 + number)
    return grid.frames("extended")


def loopbacks(first, count):
    return [route(6, f"2001:db8::{n >> 16:x}:{n & 0xFFFF:x}/128", prefix_sid(n)) for n in range(first, first + count)]


def distinct_lsas():
    for first in itertools.count(0, LSAS_IN_UPDATE):
        yield v3(*(e_intra(*loopbacks(n, 1), origin=Origin(router_id(n)))
                   for n in range(first, first + LSAS_IN_UPDATE)))


def one_large_lsa(tlvs):
    return itertools.repeat(v3(e_intra(*loopbacks(0, tlvs))))


def udp():
    return itertools.repeat(in_ipv6(u16(40000) + u16(40001) + u16(108) + u16(1) + bytes(100), protocol=17))


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    lines: int


class Bench:
    def __init__(self, plugin, repeats):
        self.plugin, self.stock, self.repeats = Tshark(plugin), Tshark(None), repeats
        self.empty = self.capture("empty", [], 0)

    def capture(self, name, frames, count, delay=0.001):
        path = self.plugin.home / f"{name}.pcap"
        write_pcap(path, (Record(frame, delay=delay) for frame in itertools.islice(frames, count)))
        return path

    def run(self, tshark, path, options):
        """GNU time starts tshark, because a child of this process would inherit its peak memory."""
        command = ["/usr/bin/time", "-f", "%U %S %M", "tshark", "-n", "-r", str(path), *options]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              **tshark.process_options()) as process:
            lines = sum(block.count(b"\n") for block in iter(lambda: process.stdout.read(1 << 20), b""))
            user, system, kilobytes = map(float, process.stderr.read().split()[-3:])
        assert process.returncode == 0, command
        return Cost(user + system, kilobytes / 1024, lines)

    def side_by_side(self, runs):
        """On one processor at once, so that all meet the same changes in the machine's speed."""
        with ThreadPoolExecutor(len(runs)) as pool:
            return list(pool.map(lambda run: self.run(*run), runs))

    def measure(self, *runs):
        """The mean time of each run, less that of starting up. They are repeated until the odd and the even rounds
        give the same ratios to the first run, or for twice the repeats."""
        def mean(some):
            return [costs[0]._replace(seconds=fmean(cost.seconds for cost in costs)) for costs in zip(*some)]

        rounds = []
        while len(rounds) < 2 * self.repeats:
            start = self.run(runs[0][0], self.empty, runs[0][2]).seconds
            rounds.append([cost._replace(seconds=cost.seconds - start) for cost in self.side_by_side(runs)])
            odd, even = mean(rounds[::2]), mean(rounds[1::2] or rounds)
            self.spread = max(abs(a.seconds / odd[0].seconds - b.seconds / even[0].seconds) for a, b in zip(odd, even))
            if len(rounds) >= self.repeats and self.spread <= STEADY_WITHIN:
                break
        return mean(rounds)


def print_table(header, rows):
    print("\n| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    for row in rows:
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row) + " |", flush=True)


def speed_rows(bench, legacy, extended, workloads):
    for name in workloads:
        # -V takes ten times as long.
        options = WORKLOADS[name] + ["-c", "10000"] * (name == "-V")
        costs = bench.measure((bench.stock, legacy, options), (bench.plugin, legacy, options),
                              (bench.plugin, extended, options))
        stock, ours, ours_extended = (cost.seconds / (cost.lines if name == "-V" else 1) for cost in costs)
        yield [name, *(cost.seconds for cost in costs), ours / stock, ours_extended / stock, bench.spread]


def traffic_rows(bench, updates):
    for name, frames, count, delay, options in (
            ("OSPFv2 base LSAs", floods(v2_routes_of, v2), updates, 0.001, FILTER),
            ("OSPFv3 Hellos", hellos(3), updates * 10, 5, FILTER),
            ("OSPFv2 Hellos", hellos(2), updates * 10, 5, FILTER),
            ("Every body new", new_bodies(), updates, 0.001, FILTER),
            ("Every body new, header filter", None, 0, 0, WORKLOADS["header filter"]),
            ("No OSPF", udp(), updates * 2, 0.001, FILTER)):
        path = bench.capture("traffic", frames, count, delay) if frames else bench.plugin.home / "traffic.pcap"
        stock, ours = bench.measure((bench.stock, path, options), (bench.plugin, path, options))
        yield [name, stock.seconds, ours.seconds, ours.seconds / stock.seconds, bench.spread,
               f"{ours.megabytes - stock.megabytes:.0f}"]


def route_rows(bench):
    for routers in (10_000, 100_000):
        path = bench.capture("grid", large_network(routers), None)
        options = ["ospfext,codes", "ospfext,routes,192.0.2.1", "ospfext,path,192.0.2.1,2001:db8:2b8e::1"]
        reading, table, path_only = (min(bench.run(bench.plugin, path, ["-q", "-z", option]).seconds
                                         for _ in range(bench.repeats)) for option in options)
        hops = json.loads(bench.plugin.run("-q", "-r", path, "-z", options[2].replace("path", "path_json")))["hops"]
        yield [f"{routers} routers", reading, table - reading, path_only - reading, str(len(hops))]


def neighbor_rows(bench):
    for name, frames, count, delay in (("A LAN of 50 routers", hellos(3, 50), 10_000, 0.2),
                                       ("A LAN of 500 routers", hellos(3, 500), 10_000, 0.02),
                                       ("Forged router IDs", forged_hellos(), 10_000, 0.001),
                                       ("Forged router IDs", forged_hellos(), 100_000, 0.001)):
        path = bench.capture("neighbors", frames, count, delay)
        stock, ours = (min(bench.run(tshark, path, FILTER) for _ in range(bench.repeats))
                       for tshark in (bench.stock, bench.plugin))
        yield [name, str(count), stock.seconds, ours.seconds, f"{ours.megabytes - stock.megabytes:.0f}"]


def memory_rows(bench, legacy, extended):
    for name, path in (("Legacy", legacy), ("Extended", extended)):
        runs = ((bench.stock, []), (bench.plugin, []), (bench.plugin, ["-oospfext.analyze:FALSE"]))
        yield [name, *(f"{bench.run(tshark, path, FILTER + options).megabytes:.0f}" for tshark, options in runs)]


def scaling_rows(bench, updates):
    sizes = {"Packets": [(network(True), updates // 5 * factor) for factor in (1, 10)],
             "Distinct LSAs": [(distinct_lsas(), updates // 20 * factor) for factor in (1, 10)],
             "TLVs in one LSA": [(one_large_lsa(150 * factor), updates // 40) for factor in (1, 10)]}
    for name, pair in sizes.items():
        paths = [bench.capture(f"scale-{index}", *size) for index, size in enumerate(pair)]
        large, small = bench.measure(*((bench.plugin, path, FILTER) for path in reversed(paths)))
        added = [cost.megabytes - bench.run(bench.plugin, path, FILTER + WITHOUT_OSPF).megabytes for cost,
                 path in zip((small, large), paths)]
        yield [name, small.seconds, large.seconds, large.seconds / small.seconds, *added, added[1] / added[0]
               if added[0] > 1 else "under 1 MB"]


def shape_rows(bench):
    """Below a tenth of a second, and 10 MB, the noise would decide the factor."""
    def least(path, options):
        costs = [bench.run(bench.plugin, path, options) for _ in range(bench.repeats)]
        return min(cost.seconds for cost in costs), min(cost.megabytes for cost in costs)

    start = least(bench.empty, [])
    for title, (build, options, _) in SHAPES.items():
        small, large = ([max(0.0, value - base) for value, base in
                         zip(least(bench.capture("shape", build(size), None, 0.01), options), start)]
                        for size in (1, 10))
        yield [title, small[0], large[0], large[0] / max(small[0], 0.1), f"{small[1]:.0f}", f"{large[1]:.0f}",
               large[1] / max(small[1], 10)]


def main():
    tables = {"traffic": (["Traffic", "Stock", "Plugin", "Ratio", "Spread", "Added MB"],
                          lambda: traffic_rows(bench, arguments.updates)),
              "routes": (["Network", "Reading", "A table, beyond that", "A path", "Its routers"],
                         lambda: route_rows(bench)),
              "neighbors": (["Hellos of", "Packets", "Stock", "Plugin", "Added MB"], lambda: neighbor_rows(bench)),
              "shapes": (["Shape", "Seconds", "Ten times as large", "Factor", "Added MB", "Then", "Factor"],
                         lambda: shape_rows(bench)),
              "scaling": (["Ten times the", "Seconds", "Then", "Factor", "Added MB", "Then", "Factor"],
                          lambda: scaling_rows(bench, arguments.updates))}
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("plugin", type=Path)
    parser.add_argument("--updates", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", choices=[*WORKLOADS, "memory", *tables], action="append", metavar="WORKLOAD",
                        help="time just this; may be repeated: %(choices)s")
    arguments = parser.parse_args()
    chosen = arguments.only or [*WORKLOADS, "memory", *tables]
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    bench = Bench(arguments.plugin, arguments.repeats)
    print(f"tshark {bench.stock.version}, {arguments.updates} updates, CPU seconds; -V ratios are per line printed")
    if set(chosen) - set(tables):
        legacy, extended = (bench.capture(name, network(name == "extended"), arguments.updates)
                            for name in ("legacy", "extended"))
        print_table(["Workload", "Stock, legacy", "Plugin, legacy", "Plugin, extended", "Legacy ratio",
                     "Extended to stock legacy", "Spread"],
                    speed_rows(bench, legacy, extended, [name for name in chosen if name in WORKLOADS]))
    if "memory" in chosen:
        print_table(["Peak MB, filter", "Stock", "Plugin", "Analysis off"], memory_rows(bench, legacy, extended))
    for name, (header, rows) in tables.items():
        if name in chosen:
            print_table(header, rows())


if __name__ == "__main__":
    main()
