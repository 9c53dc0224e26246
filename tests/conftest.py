# SPDX-License-Identifier: GPL-2.0-or-later
import os
from pathlib import Path

import pytest
from tshark import Tshark

from support import ROOT


@pytest.fixture(scope="session")
def tshark():
    return Tshark(Path(os.environ.get("OSPFEXT_PLUGIN", ROOT / "build" / "ospfext.so")))


@pytest.fixture(scope="session")
def stock():
    return Tshark(None)
