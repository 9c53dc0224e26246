"""The normalised form of a router's database listing; captures/routers/README.md describes the fields."""

from typing import Any

MAX_AGE = 3600

Entry = dict[str, Any]
# Holds "lsas" and, for BIRD, "routes", "links", "asbr_routes" and "networks".
Database = dict[str, list[Entry]]
