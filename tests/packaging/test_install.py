# SPDX-License-Identifier: GPL-2.0-or-later
"""The commands of docs/install.md, run as an ordinary user on a copy of the checkout; and the profile."""
import os
import re
import shutil
from pathlib import Path

import pytest
from tshark import Tshark

from support import ROOT, all_records, capture_file, matching, path_of, shell_blocks

FOR_ONE_USER, WITH_CMAKE = (commands.splitlines() for commands, _ in shell_blocks(ROOT / "docs" / "install.md")[:2])


@pytest.fixture(scope="module")
def user():
    account = Tshark(None)
    shutil.copytree(ROOT, account.home / "checkout", ignore=shutil.ignore_patterns(".*", "build*"))
    for path in (account.home / "checkout", *(account.home / "checkout").rglob("*")):
        path.chmod(0o777)
    # An optimized build would take three times as long, and tools/test has just made one.
    account.environment.update({name: os.environ[name] for name in ("CC",) if name in os.environ}, OSPFEXT_NO_APT="1",
                               CMAKE_BUILD_TYPE="None", DESTDIR=str(account.home / "staged"))
    return account


def run(user, command, status=0):
    done = user.spawn(["bash", "-c", f"cd checkout && {command.removeprefix('sudo ')}"])
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def test_install_and_uninstall_for_one_user(user):
    install, uninstall = FOR_ONE_USER
    run(user, "mkdir -p ~/.config/wireshark && echo '# mine' > ~/.config/wireshark/preferences")
    named, unnamed = run(user, install), run(user, "tools/install")
    assert "1 both: 192.0.2.2 (edge-2)" in named and "Link State ID" not in named
    assert "Router-Link TLV [malformed]" in unnamed.split("OSPF summary")[0] and len(unnamed.splitlines()) < 70
    assert re.search(r"192.0.2.1 0.0.0.0 LS Update.* malformed.tlv_too_short\n",
                     user.run("-C", "ospfext", "-r", path_of("tour")))
    assert "first on your PATH" in named
    assert run(user, "~/.local/bin/ospfext-import docs/examples/lsa.txt | tshark -r - -Y ospfext.malformed")
    assert "share/man/man1/ospfext-import.1" in files_in(user.home / ".local")
    run(user, uninstall)
    assert files_in(user.home / ".local") + files_in(user.home / ".config") == ["wireshark/preferences"]
    assert (user.home / ".config/wireshark/preferences").read_text() == "# mine\n"


def test_a_changed_profile_is_kept(user):
    rules = "~/.config/wireshark/profiles/ospfext/colorfilters"
    run(user, f"tools/install && echo '# mine' > {rules} && tools/install && tools/uninstall")
    assert run(user, f"cat {rules} && rm -r $(dirname {rules})") == "# mine\n"


def test_install_says_why_the_plugin_does_not_work(user):
    assert "cannot read missing.pcap" in run(user, "tools/install missing.pcap", 1)

    run(user, "mkdir -p ~/.config/wireshark && echo ospfext > ~/.config/wireshark/disabled_protos")
    assert "Enabled Protocols" in run(user, "tools/install", 1)
    run(user, "rm ~/.config/wireshark/disabled_protos")

    other = Path(user.environment["WIRESHARK_PLUGIN_DIR"]) / user.version / "epan"
    other.mkdir(parents=True)
    shutil.copy(user.home / "checkout/build/ospfext.so", other)
    assert f"loaded {other}/ospfext.so instead" in run(user, "tools/install", 1)
    shutil.rmtree(other.parent)
    run(user, "tools/uninstall")


@pytest.mark.parametrize("setting, lack", [
    ("CC=no-such-compiler", "no-such-compiler"),
    ("PKG_CONFIG_LIBDIR=/nowhere CMAKE_TOOLCHAIN_FILE=~/hide.cmake", "the headers of Wireshark")])
def test_install_names_the_packages_that_a_system_lacks(user, setting, lack):
    (user.home / "hide.cmake").write_text("set(CMAKE_DISABLE_FIND_PACKAGE_Wireshark ON)")
    said = run(user, f"{setting} OSPFEXT_BUILD=~/bare tools/install", 1)
    assert said.startswith(f"install: this system lacks: {lack}") and len(said.splitlines()) == 5
    assert all(command in said for command in ("dnf install", "pacman -S", "brew install"))


def test_the_plugin_has_the_version_of_the_project(tshark):
    [version] = re.findall(r"project\(ospfext VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    assert [row[1].strip() for row in tshark.glossary("plugins") if row[0].startswith("ospfext")] == [version]


def test_install_and_uninstall_with_cmake(user):
    build, install, uninstall = WITH_CMAKE
    run(user, build)
    run(user, install)
    installed = files_in(user.home / "staged")
    assert [name for name in installed if name.endswith(f"/wireshark/plugins/{user.version}/epan/ospfext.so")]
    assert [name for name in installed if name.endswith("/wireshark/profiles/ospfext/colorfilters")]
    assert [name for name in installed if name.endswith("/bin/ospfext-import")]
    assert [name for name in installed if name.endswith("/share/man/man1/ospfext-import.1.gz")]
    run(user, uninstall)
    assert files_in(user.home / "staged") == []


def test_each_filter_and_column_of_the_profile_matches(tshark):
    def found(name, pattern):
        return re.findall(pattern, (ROOT / "profile" / name).read_text(), re.MULTILINE)

    filters = found("colorfilters", r"^@[^@]+@([^@]+)@") + found("dfilter_buttons", r'^"TRUE","[^"]+","([^"]+)"')
    filters += found("preferences", r"%Cus:([^:]+)")
    path = capture_file(tshark, all_records())
    assert len(filters) == 16
    for display_filter in filters:
        assert 0 < len(matching(tshark, path, display_filter)), display_filter
