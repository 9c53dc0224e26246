# SPDX-License-Identifier: GPL-2.0-or-later
"""Holds the plugin's answers on a capture against what the routers themselves held."""

import json
from collections.abc import Callable, Iterator
from ipaddress import ip_network
from pathlib import Path

from ..listing import Entry

# Runs tshark with these arguments, and returns what it printed.
Run = Callable[..., str]

FOLLOW_ANY_INCIDENT = {"neighbor.lost", "neighbor.flapping", "flooding.flapping", "flooding.retransmitted"}
LOSE_TRAFFIC = {"unreachable_router", "unusable_route"}
# A capture cannot always tell which of these a pair is in at a given moment.
EXCHANGING = {"ExStart", "Exchange", "Loading"}
SETTLED = {"Full", "2-Way"}
FALSE_ALARM, FALSE_ALL_CLEAR, WRONG = "false alarm", "false all-clear", "wrong answer"


def faults(run: Run, capture: Path) -> Iterator[tuple[str, str]]:
    """The kind and the details of each answer that the routers contradict."""
    def ask(report: str) -> str:
        return run("-q", "-n", "-r", capture, "-z", f"ospfext,{report}")

    truth = json.loads(capture.with_suffix(".json").read_text())
    report, summary = json.loads(ask("json")), ask("summary")
    yield from ((FALSE_ALARM, name) for name in _false_alarms(truth, report))
    # A link that loses carrier leaves a capture that ends with all well.
    if not truth["reaches_end"]:
        return
    # From another area a lost prefix looks like one that was removed on purpose. It is enough to name it then.
    checked = [router for router in truth["at"] if router in summary.partition("the routes of")[2].partition("\n")[0]]
    untold = [prefix for prefix in _lost_prefixes(truth, checked) if prefix not in report.get("lost_prefixes", ())]
    if "No problems found" in summary and (untold or _stuck(truth, report)):
        yield FALSE_ALL_CLEAR, f"{untold} {_stuck(truth, report)}"
    if "copies" in summary and not truth["copies"]:
        yield WRONG, "packets are called copies"
    yield from ((WRONG, text) for text in _wrong_states(truth, report))
    for router in set(truth["at"]) & truth["routes"].keys():
        yield from ((WRONG, text) for text in _wrong_routes(truth, router, ask))


def _lost_prefixes(truth: Entry, routers: list[str], of_the_dead: bool = False) -> list[str]:
    wanted = [prefix for owner, prefix in truth["own_prefixes"].items() if of_the_dead or owner in truth["routes"]]
    return sorted({prefix for prefix in wanted for router in routers
                   if prefix not in truth["routes"].get(router, wanted)})


def _states(truth: Entry, router: str, neighbor: str) -> set[str]:
    """The routers' listings do not name the link, so a pair that has several has several states."""
    return {state for *pair, state in truth["neighbors"] if pair == [router, neighbor]}


def _stuck(truth: Entry, report: Entry) -> list[tuple[str, str]]:
    """The captured pairs that are neither Full nor 2-Way on any link."""
    pairs = [(each["router"], each["neighbor"]) for each in report["neighbors"] if each["router"] in truth["at"]]
    return [pair for pair in pairs if _states(truth, *pair) and not _states(truth, *pair) & SETTLED]


def _false_alarms(truth: Entry, report: Entry) -> list[str]:
    warnings = {each["finding"] for each in report["findings"] if each["severity"] != "Note"}
    problems = {each["kind"] for each in report["problems"]}
    if truth["incident"] == "healthy":
        return sorted(warnings | problems)
    if _lost_prefixes(truth, list(truth["routes"]), of_the_dead=True):
        problems = set()
    elif truth["explains"]:
        problems &= LOSE_TRAFFIC
    if any(state in EXCHANGING for *_, state in truth["neighbors"]):
        warnings.discard("neighbor.stuck")
    return sorted(warnings - FOLLOW_ANY_INCIDENT - set(truth["explains"]) | problems)


def _wrong_states(truth: Entry, report: Entry) -> Iterator[str]:
    for each in report["neighbors"]:
        if each["router"] not in truth["at"] or each["at_least"] or "silent_since" in each:
            continue
        real = _states(truth, each["router"], each["neighbor"])
        real |= EXCHANGING if real & EXCHANGING else set()
        listed = sum(row[:2] == [each["router"], each["neighbor"]] for row in truth["neighbors"])
        real |= {"Down"} if listed < truth["shared_links"].get(f"{each['router']} {each['neighbor']}", 1) else set()
        if each["state"] not in real:
            yield f"{each['router']} has {each['neighbor']} in {sorted(real)}, not {each['state']}"


def _wrong_routes(truth: Entry, router: str, ask: Callable[[str], str]) -> Iterator[str]:
    """A table without a caveat has the router's own prefixes. BIRD adds host routes to the ends of a virtual link."""
    for table in json.loads(ask(f"routes_json,{router}")).get("tables", []):
        differing = {route["prefix"] for route in table["routes"]} ^ set(truth["routes"][router])
        differing = {prefix for prefix in differing if ip_network(prefix).num_addresses > 1}
        if differing and not table["caveats"]:
            yield f"the table of {router} differs in {sorted(differing)[:3]}, with no caveat"
