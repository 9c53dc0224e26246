# SPDX-License-Identifier: GPL-2.0-or-later
"""The plugin loses nothing that the built-in dissector gives, and leaves OSPFv2 alone."""
import re
from collections import Counter

import pytest
from corpus.wire import Record

from support import BY_NAME, ROUTER_CAPTURES, capture_file, dissect, path_of, samples_of

# Raw octets and complaints, which a fuller decode replaces.
REPLACED = {"ospf.reserved", "ospf.pad_bytes", "ospf.tlv.unknown", "ospf.tlv_value", "ospf.lsa.unknown_type"}
BY_FAMILY = ("address_prefix", "forwarding_address", "link_local_interface_address")
SOUND = ["tour", "extended", "tolerated", "packets", "legacy", "ospfv2", "tlvs", "tlv-rules", "changes", "network"]


def is_given_wrongly(name, frame):
    """Where the built-in misreads sound packets."""
    if any(int(instance) >= 64 for instance in frame.values("ospf.instance_id") + frame.values("ospf.v3.instance_id")):
        if any(word in name for word in BY_FAMILY):
            return True
    # It looks for the trailer where the LLS block is, and from 4.4 takes a reserved field for a count of prefixes.
    return (name.startswith("ospf.at") and frame.values("ospf.lls.checksum")) or \
        (name == "ospf.v3.lsa.num_prefixes" and "41" in frame.values("ospf.v3.lsa.fc"))


def losses(before, after):
    for name in before.items:
        if name and name.startswith("ospf.") and name not in REPLACED and not is_given_wrongly(name, before):
            # 4.6 reads a whole word where a list of SRLGs ends inside one.
            if name == "ospf.tlv.srlg" and after.values("violation"):
                continue
            rest = iter(after.values(name))
            if not all(value in rest for value in before.values(name)):
                yield name, before.values(name), after.values(name)


def compare(tshark, stock, path):
    pairs = list(zip(dissect(stock, path), dissect(tshark, path), strict=True))
    assert [before.values("frame.protocols") for before, _ in pairs] == [after.values("frame.protocols") for _,
                                                                         after in pairs]
    # Past a fault, the built-in reads other fields' octets.
    sound = [(number, before, after) for number, (before, after) in enumerate(pairs, 1)
             if not after.values("malformed") and not after.values("ignored.misplaced")]
    assert sound
    assert [(number, *loss) for number, before, after in sound for loss in losses(before, after)] == []


@pytest.mark.parametrize("path", [*map(path_of, SOUND), *ROUTER_CAPTURES], ids=lambda path: path.stem)
def test_no_value_is_lost(tshark, stock, path):
    compare(tshark, stock, path)


def test_no_value_is_lost_in_cut_packets(tshark, stock):
    frames = [sample.record.frame for name in ("packets", "legacy") for sample in samples_of(name)
              if not sample.findings]
    compare(tshark, stock,
            capture_file(tshark, [Record(frame, kept) for frame in frames for kept in range(55, len(frame))]))


@pytest.mark.parametrize("name", ["ospfv2", "tlvs", "tlv-lengths"])
def test_ospfv2_output_gains_only_the_plugins_tree(tshark, stock, name):
    arguments = ("-n", "-r", path_of(name), "-Y", "ip")
    for theirs, ours in zip(stock.run(*arguments).splitlines(), tshark.run(*arguments).splitlines(), strict=True):
        # Events and some findings add their words to the Info column, in brackets.
        assert re.sub(r" ?\[.*\]", "", ours) == re.sub(r" ?\[.*\]", "", theirs)
    before, after = stock.run(*arguments, "-O", "ospf"), tshark.run(*arguments, "-O", "ospf")
    assert "Open Shortest Path First" in before
    added = r"^OSPF Extended LSAs\n|^    \[OSPF analysis\]\n(        .*\n)*"
    assert re.sub(added, "", after, flags=re.MULTILINE) == before
    for frame in dissect(tshark, path_of(name), "-Y", "ip && ospfext"):
        assert not [item for item in frame.items["ospfext"][0].iter() if item.get("name").startswith("ospf.")]


@pytest.mark.parametrize("name", BY_NAME)
def test_info_column_starts_with_the_builtins(tshark, stock, name):
    arguments = ("-n", "-r", path_of(name), "-o", 'gui.column.format:"Protocol","%p","Info","%i"')
    for before, after in zip(stock.run(*arguments).splitlines(), tshark.run(*arguments).splitlines(), strict=True):
        assert after.startswith(before.split("[")[0].rstrip())


def test_disabling_the_plugin_hands_everything_back(tshark, stock):
    arguments = ("-n", "-r", path_of("network"), "-P", "-V")
    assert tshark.run(*arguments, "--disable-protocol", "ospfext") == stock.run(*arguments)


def test_disabling_ospf_disables_it(tshark):
    assert "Open Shortest" not in tshark.run("-n", "-r", path_of("network"), "-V", "--disable-protocol", "ospf")


def test_protocol_hierarchy_of_ospfv3_is_unchanged(tshark, stock):
    arguments = ("-q", "-r", path_of("tour"), "-z", "io,phs")
    assert tshark.run(*arguments) == stock.run(*arguments)


def test_builtin_names_keep_their_types(tshark, stock):
    def types(dissector):
        return {(row[2], row[3]) for row in dissector.glossary("fields")
                if row[0] == "F" and row[2].startswith("ospf.")}

    known = {name for name, _ in types(stock)}
    assert {entry for entry in types(tshark) if entry[0] in known} == types(stock)


def test_no_name_is_registered_again(tshark, stock):
    def names(dissector):
        return Counter(row[2] for row in dissector.glossary("fields") if row[0] == "F")

    before = names(stock)
    assert {name for name, count in names(tshark).items() if count > max(before[name], 1)} == set()


@pytest.mark.parametrize("options", [[], ["--disable-protocol", "ospfext"]])
def test_renamed_values_keep_their_statistics_and_keys(tshark, options):
    arguments = ("-r", path_of("tour"), *options)
    table = tshark.run(*arguments, "-q", "-z", "io,stat,0,MAX(ospf.v3.lsa.fc)ospf.v3.lsa.fc")
    assert re.search(r"<> .*\| +41 \|", table)
    assert '"ospf_ospf_v3_lsa_fc"' in tshark.run(*arguments, "-T", "ek")
