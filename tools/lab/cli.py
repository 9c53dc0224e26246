# SPDX-License-Identifier: GPL-2.0-or-later
"""The command line of tools/record-routers."""

import argparse
import os
import signal
import sys
from pathlib import Path

from .commands import LabError
from .model import Scenario
from .packages import install_missing
from .recording import record
from .scenarios import SCENARIOS
from .trial_recording import record_trial

DEFAULT_OUTPUT = Path(__file__).resolve().parents[2] / "captures" / "routers"


def main() -> int:
    arguments = _parse_arguments()
    # Turning these signals into an exception lets the daemons and namespaces be removed.
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    try:
        if os.geteuid() != 0:
            raise LabError("needs root to create network namespaces")
        arguments.output.mkdir(parents=True, exist_ok=True)
        install_missing()
        for name in arguments.scenarios or SCENARIOS:
            print(f"recording {name}", flush=True)
            scenario, output = SCENARIOS[name], arguments.output
            capture = record(scenario, output) if isinstance(scenario, Scenario) else record_trial(scenario, output)
            print(f"wrote {capture} ({capture.stat().st_size} bytes) and its listing", flush=True)
    except (LabError, OSError) as error:
        print(f"record-routers: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("record-routers: interrupted", file=sys.stderr)
        return 130
    return 0


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description="Record OSPF captures and listings from FRR and BIRD in network namespaces. Needs root.")
    parser.add_argument("-o", "--output", type=Path, default=DEFAULT_OUTPUT, metavar="FOLDER",
                        help="where to write NAME.pcapng and NAME.json (default: captures/routers)")
    parser.add_argument("scenarios", nargs="*", metavar="SCENARIO", help=f"{', '.join(SCENARIOS)} (default: all)")
    arguments = parser.parse_args()
    for name in arguments.scenarios:
        if name not in SCENARIOS:
            parser.error(f"unknown scenario '{name}'; choose from {', '.join(SCENARIOS)}")
    return arguments
