"""Times the plugin against the built-in dissector. Run it with tools/benchmark; it is not part of the tests."""
import argparse
import itertools
import random
import subprocess
from pathlib import Path
from typing import NamedTuple

from corpus.lsas import (E_EXTERNAL, E_INTER_PREFIX, e_intra, e_router, legacy_intra, legacy_router, link_fields,
                         prefix_sid, route)
from corpus.wire import FIRST_SEQUENCE, Origin, Record, Sender, in_ipv6, lsa, prefix, tlv, u16, u32, v3, write_pcap
from tshark import Tshark

ROUTERS = 2000
LSAS_IN_UPDATE = 8
FLOODS_OF_INSTANCE = 4
FILTER = ["-Y", "ospf.metric == 9999"]
WORKLOADS = {"summary line": [], "filter": FILTER,
             "-T fields": ["-T", "fields", "-e", "ospf.advrouter", "-e", "ospf.metric"],
             "-V": ["-V"]}
WITHOUT_OSPF = ["--disable-protocol", "ospf"]


def router_id(number):
    return f"10.{number >> 16}.{number >> 8 & 255}.{number & 255}"


def routes_of(number, generation, extended):
    """Four links, three prefixes, an inter-area route and an external one. Every 20th instance changes a metric."""
    origin = Origin(router_id(number), 0, FIRST_SEQUENCE + generation)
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


def network(extended):
    for generation in itertools.count():
        lsas = [octets for number in range(ROUTERS) for octets in routes_of(number, generation, extended)]
        random.Random(generation).shuffle(lsas)
        for flood in range(FLOODS_OF_INSTANCE):
            for first in range(0, len(lsas), LSAS_IN_UPDATE):
                yield v3(*lsas[first:first + LSAS_IN_UPDATE], sender=Sender(router_id(flood + 1)))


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

    def capture(self, name, frames, count):
        path = self.plugin.home / f"{name}.pcap"
        write_pcap(path, (Record(frame, delay=0.001) for frame in itertools.islice(frames, count)))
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

    def measure(self, *runs):
        """Each run in turn, several times. The least time of each, less that of starting up."""
        both = [*runs, *((tshark, self.empty, options) for tshark, _, options in runs)]
        best = [min(costs) for costs in zip(*([self.run(*run) for run in both] for _ in range(self.repeats)))]
        return [full._replace(seconds=full.seconds - start.seconds) for full, start in zip(best, best[len(runs):])]


def print_table(header, rows):
    print("\n| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    for row in rows:
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row) + " |", flush=True)


def speed_rows(bench, legacy, extended, workloads):
    for name in workloads:
        options = WORKLOADS[name]
        floor, *costs = bench.measure((bench.stock, legacy, options + WITHOUT_OSPF),
                                      *((tshark, path, options) for path in (legacy, extended)
                                        for tshark in (bench.stock, bench.plugin)))
        stock, ours, stock_extended, ours_extended = (cost.seconds / (cost.lines if name == "-V" else 1)
                                                      for cost in costs)
        yield [name, floor.seconds, *(cost.seconds for cost in costs), ours / stock, ours_extended / stock,
               ours_extended / stock_extended]


def memory_rows(bench, legacy, extended):
    for name, path in (("Legacy", legacy), ("Extended", extended)):
        runs = ((bench.stock, []), (bench.plugin, []), (bench.plugin, ["-oospfext.analyze:FALSE"]))
        yield [name, *(f"{bench.run(tshark, path, FILTER + options).megabytes:.0f}" for tshark, options in runs)]


def scaling_rows(bench, updates):
    sizes = {"Packets": [(network(True), updates // 2 * factor) for factor in (1, 10)],
             "Distinct LSAs": [(distinct_lsas(), updates // 10 * factor) for factor in (1, 10)],
             "TLVs in one LSA": [(one_large_lsa(150 * factor), updates // 10) for factor in (1, 10)]}
    for name, pair in sizes.items():
        paths = [bench.capture(f"scale-{index}", *size) for index, size in enumerate(pair)]
        small, large = bench.measure(*((bench.plugin, path, FILTER) for path in paths))
        added = [cost.megabytes - bench.run(bench.plugin, path, FILTER + WITHOUT_OSPF).megabytes for cost,
                 path in zip((small, large), paths)]
        yield [name, small.seconds, large.seconds, large.seconds / small.seconds, *added, added[1] / added[0]
               if added[0] > 1 else "under 1 MB"]


def main():
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("plugin", type=Path)
    parser.add_argument("--updates", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", choices=WORKLOADS, action="append", metavar="WORKLOAD",
                        help="time just this; may be repeated")
    arguments = parser.parse_args()
    bench = Bench(arguments.plugin, arguments.repeats)
    legacy, extended = (bench.capture(name, network(name == "extended"), arguments.updates)
                        for name in ("legacy", "extended"))

    print(f"tshark {bench.stock.version}, {arguments.updates} updates, CPU seconds; -V ratios are per line printed")
    print_table(["Workload", "Floor", "Stock, legacy", "Plugin, legacy", "Stock, extended", "Plugin, extended",
                 "Legacy ratio",
                 "Extended to stock legacy", "Extended to stock extended"],
                speed_rows(bench, legacy, extended, arguments.only or WORKLOADS))
    if arguments.only:
        return
    print_table(["Peak MB, filter", "Stock", "Plugin", "Plugin, analysis off"], memory_rows(bench, legacy, extended))
    other = bench.capture("udp", udp(), arguments.updates * 10)
    stock, ours = bench.measure((bench.stock, other, FILTER), (bench.plugin, other, FILTER))
    print_table(["Without OSPF", "Stock", "Plugin", "Ratio"],
                [["filter", stock.seconds, ours.seconds, ours.seconds / stock.seconds]])
    print_table(["Ten times the", "Seconds", "Then", "Factor", "Added MB", "Then", "Factor"],
                scaling_rows(bench, arguments.updates))


if __name__ == "__main__":
    main()
