# SPDX-License-Identifier: GPL-2.0-only
"""The letters of languages, from the exemplar characters of Unicode's CLDR."""
import functools
import re
import unicodedata
from xml.etree import ElementTree

from rig.building import debian

EUROPE = "150"
SCRIPTS = ("Latn", "Grek", "Cyrl")
# Those that CLDR places elsewhere, or in a second script.
OTHERS = ["en", "pt", "eo", "sr_Latn", "bs_Cyrl", "tr", "az", "kk", "he"]
# Church Slavic is liturgical, with stacks of marks that no 5x8 cell can hold.
LEFT_OUT = {"cu"}


def common():
    return debian.packages("arm64", "unicode-cldr-core") / "usr/share/unicode/cldr/common"


@functools.cache
def letters(language):
    """In both cases. Empty if CLDR does not have them."""
    path = common() / f"main/{language}.xml"
    found = path.exists() and re.search(r"<exemplarCharacters(?: draft=\S*)?>\[(.*?)\]<", path.read_text())
    text = re.sub(r"\\u(\w{4})", lambda escape: chr(int(escape[1], 16)), found[1] if found else "")
    text = re.sub(r"(\w)-(\w)", lambda ends: "".join(map(chr, range(ord(ends[1]), ord(ends[2]) + 1))), text)
    return sorted({ch for ch in unicodedata.normalize("NFC", text + text.upper()) + "İ" * (language in ("tr", "az"))
                   if unicodedata.category(ch)[0] == "L"})


@functools.cache
def promised():
    """Every language whose likeliest home is in Europe, and the others."""
    groups = ElementTree.parse(common() / "supplemental/supplementalData.xml").findall(".//territoryContainment/group")
    places = [EUROPE]
    for place in places:
        places += [part for group in groups if group.get("type") == place for part in group.get("contains").split()]

    likely = ElementTree.parse(common() / "supplemental/likelySubtags.xml").iter("likelySubtag")
    homes = {entry.get("from"): entry.get("to").split("_") for entry in likely if "_" not in entry.get("from")}
    return sorted({language for language, (_, script, place) in homes.items()
                   if script in SCRIPTS and place in places and letters(language)} - LEFT_OUT | set(OTHERS))
