# SPDX-License-Identifier: GPL-2.0-or-later
import os

import pytest
from tshark import Tshark

from support import FORK_SERVER, PLUGIN

# These hold what users see, so each of their runs starts tshark as a user does.
NEVER_FORKED = ("test_corpus", "test_filters", "test_docs")


def started(plugin):
    return Tshark(plugin, FORK_SERVER if FORK_SERVER.exists() and not os.environ.get("OSPFEXT_NO_FORK") else None)


@pytest.fixture(scope="session")
def tshark():
    return started(PLUGIN)


@pytest.fixture(scope="session")
def stock():
    return started(None)


@pytest.fixture(scope="module", autouse=True)
def forking(request, tshark):
    tshark.may_fork = request.path.stem not in NEVER_FORKED
