"""Read a boring in Japan's national exchange format (ボーリング交換用データ), versions 2.10 to 4.00."""

import os
import re
import unicodedata
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from pierlib.errors import InputError
from pierlib.ground.blow_counts import REFUSAL
from pierlib.ground.boring import Boring, PenetrationTest, Stratum
from pierlib.messages import _
from pierlib.tabular._cells import printable
from pierlib.tabular._source import existing_file, open_source, problem
from pierlib.units import CM, DEGREE, MM

# Real files reach 0.3 MB.
_MOST_BYTES, _MOST_ELEMENTS, _MOST_ROWS = 5_000_000, 100_000, 1000
_DEEPEST = 5000.0
_LONGEST_DRIVE = 2.0  # [m]
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)", re.ASCII)
_NO_VALUE = re.compile(r"-*|[+-]?(?:9{3,}(?:\.(?:9*|0*))?|99\.99+)")
_NO_LEVEL = re.compile(r"-*|-99\.99|[+-]?(?:999\.99|9{4,}(?:\.\d*)?)")
_TEST = "標準貫入試験"


class _Format(NamedTuple):
    stratum: str
    names: tuple[str, ...]
    angle: str
    penetration_unit: float


_FORMATS = {
    2.1: _Format("土質岩種区分", ("土質岩種区分1", "土質岩種区分2"), "掘進角度", CM),
    3.0: _Format("岩石土区分", ("岩石土名",), "掘進角度", CM),
    4.0: _Format("工学的地質区分名現場土質名", ("工学的地質区分名現場土質名",), "角度", MM),
}


def read_boring(path: str | os.PathLike[str]) -> Boring:
    """The boring in an XML file. The DTD that the file names is never opened."""
    file = existing_file(path)
    root = _parsed(file)
    try:
        return _boring(root)
    except InputError as error:
        raise InputError(_("{place}: {cause}"), place=file, cause=error.args[0]) from None


def _parsed(file: Path) -> Element:
    too_large = InputError(_("{place}: the file is far too large for a boring log"), place=file)
    if file.stat().st_size > _MOST_BYTES:
        raise too_large
    # By its bytes, since many files declare Shift_JIS and are UTF-8.
    text = open_source(file).text.lstrip()
    if not text.startswith("<"):
        raise InputError(_("{place}: this is not an XML file"), place=file)
    parser, tree, elements = expat.ParserCreate(), TreeBuilder(), count()

    def refuse_entity(*_details: object) -> NoReturn:
        cause = _("the file has entities or declarations of its own, which a boring log never needs")
        raise problem(file, parser.CurrentLineNumber, cause)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if next(elements) > _MOST_ELEMENTS:
            raise too_large
        tree.start(tag, attributes)

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, tree.end
    parser.CharacterDataHandler = tree.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = parser.AttlistDeclHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        if error.code == expat.errors.codes[expat.errors.XML_ERROR_UNDEFINED_ENTITY]:
            refuse_entity()
        raise problem(file, error.lineno, _("the XML is damaged or cut short")) from None
    return tree.close()


def _boring(root: Element) -> Boring:
    if root.tag != "ボーリング情報":
        raise InputError(_("this is no boring log: its first element is <{tag}>"), tag=root.tag[:40])
    version = root.get("DTD_version", "").strip()
    form = _FORMATS.get(float(version)) if _NUMBER.fullmatch(version) else None
    if form is None:
        raise InputError(_('the version "{version}" is not 2.10, 3.00 or 4.00'), version=version[:20])
    strata = tuple(_strata(root, form))
    if not strata:
        raise InputError(_("there is no <{tag}>, which holds the layers in this version"), tag=form.stratum)
    tests, empty = _tests(root, form)
    # A reading that is no number is passed over: without any, all soil counts as under water.
    readings = (_text(row, "孔内水位_孔内水位") for row in _rows(root, "孔内水位"))
    water = [float(text) for text in readings if _NUMBER.fullmatch(text) and not _NO_VALUE.fullmatch(text)]
    return Boring(
        name=_text(root, "ボーリング名"),
        version=f"{float(version):.2f}",
        top=None if _NO_LEVEL.fullmatch(_text(root, "孔口標高")) else _number(root, "孔口標高", -_DEEPEST),
        strata=strata,
        tests=tests,
        empty_tests=empty,
        inclination=DEGREE * (_number(root, form.angle, -360) if _text(root, form.angle) else 0.0),
        water_depth=min((depth for depth in water if depth <= strata[-1].depth), default=None),
        velocities=tuple(_velocities(root)),
    )


def _strata(root: Element, form: _Format) -> Iterator[Stratum]:
    above = 0.0
    for row in _rows(root, form.stratum):
        depth = _number(row, f"{form.stratum}_下端深度")
        if depth <= above:
            raise InputError(
                _("the layer that ends {depth:g} m deep does not lie below {above:g} m"),
                depth=depth,
                above=above,
            )
        names = (_text(row, f"{form.stratum}_{name}") for name in form.names)
        yield Stratum(depth=depth, name="・".join(filter(None, names)))
        above = depth


def _tests(root: Element, form: _Format) -> tuple[tuple[PenetrationTest, ...], tuple[float, ...]]:
    """Those that have a result, and the depths of the others."""
    tests, empty = [], []
    blows_tag, length_tag = f"{_TEST}_合計打撃回数", f"{_TEST}_合計貫入量"
    for row in _rows(root, _TEST):
        depth, remark = _number(row, f"{_TEST}_開始深度"), _text(row, f"{_TEST}_備考")
        blows = _number(row, blows_tag, high=500) if _text(row, blows_tag) else None
        length = _number(row, length_tag) * form.penetration_unit if _text(row, length_tag) else None
        if blows is None and "自沈" in remark:
            blows = 0.0
        if blows is None or (not blows and not length and re.search("不能|反発", remark)):
            empty.append(depth)
        else:
            tests.append(PenetrationTest(depth=depth, blows=blows, penetration=length))
    # The unit is not written, and it changed with version 4.00.
    drives = [test.penetration for test in tests if test.penetration and 0 < test.blows < REFUSAL]
    if drives and (min(drives) > _LONGEST_DRIVE or (max(drives) < 0.1 and form.penetration_unit == MM)):
        raise InputError(
            _("the penetrations are not in {unit}, the unit of this version"),
            unit="mm" if form.penetration_unit == MM else "cm",
        )
    return tuple(tests), tuple(empty)


def _velocities(root: Element) -> Iterator[tuple[float, float, float]]:
    for row in _rows(root, "S波試験"):
        texts = [_text(row, f"S波試験_{name}") for name in ("上端深度", "下端深度", "速度")]
        if all(map(_NUMBER.fullmatch, texts)) and not _NO_VALUE.fullmatch(texts[2]):
            upper, lower, velocity = map(float, texts)
            if upper < lower and 20 <= velocity <= 3000:
                yield upper, lower, velocity


def _rows(root: Element, tag: str) -> list[Element]:
    """Without the blank ones that some programs write."""
    rows = root.findall(f"./*/{tag}") + root.findall(tag)
    if len(rows) > _MOST_ROWS:
        raise InputError(_("there are more than {most} of <{tag}>"), most=_MOST_ROWS, tag=tag)
    return [row for row in rows if "".join(row.itertext()).strip()]


def _text(parent: Element, tag: str) -> str:
    text = unicodedata.normalize("NFKC", parent.findtext(f".//{tag}", "")[:1000])
    return printable(" ".join(text.replace("−", "-").split()))


def _number(parent: Element, tag: str, low: float = 0.0, high: float = _DEEPEST) -> float:
    text = _text(parent, tag)
    if not (_NUMBER.fullmatch(text) and low <= float(text) <= high):
        raise InputError(
            _('<{tag}> is "{text}", and must be a number from {low:g} to {high:g}'),
            tag=tag,
            text=text[:40],
            low=low,
            high=high,
        )
    return float(text)
