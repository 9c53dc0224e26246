# SPDX-License-Identifier: GPL-2.0-or-later
"""The `hex` of each record goes through the importer, and gives the same record."""
import json
from collections import defaultdict

import pytest

from importing import frames_in, imported, run
from support import BY_NAME, ROUTER_CAPTURES, options_of, path_of, records

CASES = [pytest.param(path_of(name), options_of(capture), id=name) for name, capture in BY_NAME.items()]
CASES += [pytest.param(path, [], id=path.stem) for path in ROUTER_CAPTURES]


def essence(record):
    return {name: record.get(name) for name in ("hex", "version", "instance_id", "type", "parts", "fields")}


@pytest.mark.parametrize("path, options", CASES)
def test_every_record_keeps_its_parts(tshark, path, options):
    # Hex does not carry what Hellos said about the address family, so both readings are told it.
    options = [*options, "-oospfext.address_family:" + ("ipv4" if "ipv4" in path.stem else "ipv6")]
    groups = defaultdict(list)
    for record in records(tshark, path, *options):
        groups[record["version"], record["instance_id"]].append(record)
    for (version, instance), before in groups.items():
        text = "\n\n".join(record["hex"] for record in before)
        after = records(tshark, imported(tshark, text, f"--version={version}", f"--instance={instance}"), *options)
        assert [*map(essence, after)] == [*map(essence, before)]


@pytest.mark.parametrize("path, options", CASES)
def test_lines_of_json_need_no_option(tshark, path, options):
    before = [record for record in records(tshark, path, *options) if record["verdict"] == "valid"]
    after = frames_in(run("\n".join(map(json.dumps, before))).stdout)
    assert [(each.version, each.lsa.hex()) for each in after] == [(each["version"], each["hex"]) for each in before]
