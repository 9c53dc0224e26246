# SPDX-License-Identifier: GPL-2.0-or-later
"""Inputs that could blow up give their answer, or name a limit, under a cap on processor time and memory."""
import re

import pytest

from shapes import SHAPES
from support import capture_file


@pytest.mark.parametrize("title", SHAPES)
def test_shape(tshark, title):
    build, options, expected = SHAPES[title]
    output = tshark.run("-n", "-r", capture_file(tshark, build(10)), *options, caps=(30, 1 << 30))
    assert re.search(expected, output, re.MULTILINE), output[:2000]
