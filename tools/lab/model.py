# SPDX-License-Identifier: GPL-2.0-or-later
"""What a scenario consists of."""

from dataclasses import dataclass
from typing import Literal


def router_id(number: int) -> str:
    return f"192.0.2.{number}"


@dataclass(frozen=True)
class Router:
    number: int
    software: Literal["frr", "bird"]
    # Interface name to addresses. Interfaces of the same name share a link, except for "lo".
    interfaces: dict[str, list[str]]
    configuration: str
    # The number of another router, whose ID this one takes.
    same_id_as: int | None = None

    @property
    def router_id(self) -> str:
        return router_id(self.same_id_as or self.number)

    @property
    def links(self) -> list[str]:
        return [name for name in self.interfaces if name != "lo"]


@dataclass(frozen=True)
class Change:
    """Configuration given to an FRR router after the network has converged."""

    router_number: int
    configuration: str


@dataclass(frozen=True)
class Scenario:
    name: str
    version: Literal[2, 3]
    routers: list[Router]
    # A recording fails unless the final listing holds each of these LS types.
    expected_types: set[int]
    instance: int = 0
    changes: tuple[Change, ...] = ()

    @property
    def observed(self) -> Router:
        return self.routers[0]

    @property
    def observed_neighbor_count(self) -> int:
        return sum(link in router.links for link in self.observed.links for router in self.routers[1:])
