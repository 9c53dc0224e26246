# SPDX-License-Identifier: GPL-2.0-or-later
"""Incidents on real routers, recorded by tools/record-field: no answer may contradict the routers' own state."""
from pathlib import Path

import pytest
from lab.field.scoring import faults

from support import report

FOLDER = Path(__file__).with_name("field")


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.pcapng")), ids=lambda path: path.stem)
def test_no_answer_is_wrong(tshark, path):
    assert list(faults(tshark.run, path)) == []


@pytest.mark.parametrize("incident, finding", [
    ("deaf-to-one", "neighbor.one_way"), ("new-key", "neighbor.auth_mismatch"), ("updates-dropped", "neighbor.stuck")])
def test_the_fault_is_found(tshark, incident, finding):
    [path] = FOLDER.glob(f"*-{incident}-*.pcapng")
    assert finding in {group["finding"] for group in report(tshark, path)["findings"]}
