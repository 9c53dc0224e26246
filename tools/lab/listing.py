# SPDX-License-Identifier: GPL-2.0-or-later
"""The normalised form of a router's database listing; captures/routers/README.md describes the fields."""

import re
from typing import Any

MAX_AGE = 3600

NEIGHBOR_STATES = ("Down", "Attempt", "Init", "2-Way", "ExStart", "Exchange", "Loading", "Full")

Entry = dict[str, Any]
# Holds "lsas" and, for BIRD, "routes", "links", "asbr_routes" and "networks".
Database = dict[str, list[Entry]]


def neighbors_in(table: str) -> list[tuple[str, str]]:
    """Router ID and state of each row of a neighbor table. FRR and BIRD both print the state as "STATE/ROLE"."""
    spellings = {state.lower(): state for state in NEIGHBOR_STATES} | {"twoway": "2-Way"}
    rows = re.findall(r"^(\d+(?:\.\d+){3})\s.*?\s([\w-]+)/", table, re.MULTILINE)
    return [(neighbor, spellings[state.lower()]) for neighbor, state in rows]
