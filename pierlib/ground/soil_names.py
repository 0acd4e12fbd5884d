"""From a soil's name in a boring log, Japanese or English, to the class that the analyses know."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pierlib.ground.log import Soil
from pierlib.messages import Message, _
from pierlib.validation import instance

# Each kind's class and nouns. Where two nouns start at one letter, the earlier kind wins.
_KINDS: dict[str, tuple[Soil | None, str]] = {
    "void": (None, "空洞|空隙|cavity|void"),
    "water": (None, "^(?:海水|河川水|水|海|海中|水中|水深|空中|(?:sea ?)?water)$"),
    "peat": ("clay", "有機質?土|腐[植食蝕]土|腐植物|泥炭|ピート|黒泥|黒[ぼボ][くク]|peat|organic soil"),
    "mudstone": ("clay", "(?:泥|頁|シルト|粘土|粘板)岩|土丹|mudstone|siltstone|claystone|shale"),
    "rubble": ("rubble", "捨て?石|rubble"),
    "gravel": ("sand", "礫質土|礫|れき|レキ|砂利|[玉転砕栗巨]石|岩[塊屑砕片]|gravels?|cobbles?|boulders?"),
    "sand": ("sand", "砂質土|砂|[まマ][さサ]土?|真砂土|しらす|シラス|sand"),
    "silt": ("clay", "シルト質土|シルト|silt"),
    "clay": ("clay", "粘[性質]土|粘土質土|粘土|ローム|ヘドロ|泥|clay|loam|mud"),
    "unnamed": ("sand", "埋め?[戻立]?[して]?土|土砂|土|堆積物|崖錐|火山灰|軽石|スコリア|fill|topsoil"),
    "paving": ("sand", "コンクリート|アスファルト|モルタル|舗装|路盤|人工材料|concrete|asphalt"),
    "rock": (
        "sand",
        "岩盤|岩|チャート|大理石|メランジ|[ラサタ]イト|(?:bed)?rock|(?:sand|lime)stone|granite|tuff",
    ),
}
_ANY = "|".join(f"(?P<{kind}>{nouns})" for kind, (_soil, nouns) in _KINDS.items())
_EDGE = "(?!(?<=[a-z])[a-z])"  # Not inside an English word.
_NOUN = re.compile(f"{_EDGE}(?:{_ANY}){_EDGE}")
_AS_ADJECTIVE = re.compile(r"質|岩|凝灰|分|[をがの]?(?:混|まじ|交じ?り|入り|含)")
# In 砂利・礫混り粘土, both of the first two are admixtures.
_ADMIXTURES = re.compile(r"(?:砂利|玉石|転石|礫|貝殻)[・、,](?=[^・、,() ]{1,4}混)| with .*")
_BETWEEN_NAMES = re.compile(r"[()\[\]・、,/~〜+&と]|及び|および| and |(?<![a-z])\s|(?<=[^ -~])-")
_LONGEST = 200

_REASONS = {
    "sand": _('"{word}" is a sand.'),
    "gravel": _('"{word}" is a gravel. It is taken as sand, so it may liquefy.'),
    "silt": _('"{word}" is a silt. It has the springs of clay, but may liquefy.'),
    "clay": _('"{word}" is a clay.'),
    "rubble": _('"{word}" is rubble.'),
    "peat": _('"{word}" is organic. It is taken as clay, but may be lighter and weaker.'),
    "mixed": _('"{word}" names unlike soils. They are taken as sand, so they may liquefy.'),
    "unnamed": _('"{word}" does not tell the grain size. It is taken as sand, so it may liquefy.'),
    "paving": _('"{word}" is man-made. It is taken as sand, with no strength of its own.'),
    "rock": _('"{word}" is rock. It is taken as sand of the same N.'),
    "mudstone": _('"{word}" is a fine-grained rock. It is taken as clay of the same N.'),
    "water": _("This is water, not soil."),
    "void": _("This is a cavity."),
    "unknown": _("The name is not known."),
    "given": _("The class is given."),
}


@dataclass(frozen=True)
class SoilClass:
    """The class `soil`, or None if the user must give it, because the name has this `word` of this `kind`.

    The kinds are sand, gravel, silt, clay, rubble, peat, rock, mudstone, paving, mixed, unnamed (such as
    fill), water, void and unknown, and "given" for a class that did not come from a name.
    """

    soil: Soil | None
    kind: str
    word: str = ""

    @property
    def reason(self) -> Message:
        return _REASONS[self.kind].format(word=self.word)


def classify_soil(name: str) -> SoilClass:
    """The last noun governs: シルト質砂 (silty sand) is sand, and 砂質シルト (sandy silt) is silt.

    A soil comes before an origin, so 盛土(粘土), a fill of clay, is clay.
    """
    instance(str, name=name)
    found = _nouns(name) if len(name) <= _LONGEST else {}
    soils = [kind for kind in ("peat", "silt", "clay", "sand", "gravel", "rubble") if kind in found]
    if "void" not in found and len({_KINDS[kind][0] for kind in soils}) > 1:
        return SoilClass("sand", "mixed", "/".join(found[kind] for kind in soils))
    for kind in ("void", "water", *soils, "unnamed", "paving", "mudstone", "rock"):
        if kind in found:
            return SoilClass(_KINDS[kind][0], kind, found[kind])
    return SoilClass(None, "unknown")


def class_of(values: Mapping[str, Any]) -> SoilClass:
    """Of a layer with these fields: its `soil` if that is given, or else by its `name`."""
    return SoilClass(values["soil"], "given") if "soil" in values else classify_soil(values.get("name", ""))


def _nouns(name: str) -> dict[str, str]:
    """The governing noun of each name that this one is made of, by its kind."""
    text = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    found: dict[str, str] = {}
    for part in _BETWEEN_NAMES.split(_ADMIXTURES.sub("", text)):
        nouns = [noun for noun in _NOUN.finditer(part) if not _AS_ADJECTIVE.match(part, noun.end())]
        is_list = re.search("互層|[a-z] ?- ?[a-z]|interbed|alternat", part)
        # 土 also ends words such as シルト土, whose soil is named before it.
        named = [noun for noun in nouns if noun[0] != "土"] or nouns
        found |= {str(noun.lastgroup): noun[0] for noun in (named if is_list else named[-1:])}
    return found
