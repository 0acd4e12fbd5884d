"""The reference, which is read from the source, against the library as Python imports it."""

import dataclasses
import html
import importlib
import inspect
import re
import subprocess
import sys

import pytest

from pierlib._aliases import MOVED
from pierlib.pages import reference
from pierlib.pages.reference import page_of, reference_pages
from pierlib.resources import PACKAGE

PACKAGES = [".".join(stub.parent.relative_to(PACKAGE.parent).parts) for stub in PACKAGE.rglob("__init__.pyi")]


@pytest.fixture(scope="module")
def pages():
    return reference_pages(by_name={})


def sections(page):
    found = re.findall(r'<section class="definition" id="(.*?)">(.*?)</section>', page, re.DOTALL)
    assert len(found) == len(dict(found)), "two entries have one anchor"
    return dict(found)


def words(markup):
    return " ".join(html.unescape(re.sub(r"<.*?>", "", markup)).split())


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(PACKAGES))
def test_every_export_appears_with_its_arguments_fields_and_properties(pages, name):
    package, entries = importlib.import_module(name), sections(pages[page_of(name)])
    for export in package.__all__:
        value = getattr(package, export)
        if "._legacy." in getattr(value, "__module__", ""):
            assert export not in entries
            continue
        assert f'href="{page_of(name)}#{export}"' in pages["reference.html"]
        if inspect.isfunction(value):
            signature = words(entries[export].partition("</pre>")[0])
            assert re.findall(r"[( *](\w+): ", signature) == list(inspect.signature(value).parameters)
        elif dataclasses.is_dataclass(value):
            properties = [key for key, member in inspect.getmembers(value) if isinstance(member, property)]
            wanted = {*(field.name for field in dataclasses.fields(value) if field.init), *properties}
            shown = set(re.findall(r"<b>(\w+)</b>:", entries[export]))
            assert {key for key in wanted if not key.startswith("_")} <= shown, export
        else:
            assert f"<b>{export}</b>" in entries[export]


def test_every_link_within_the_reference_has_its_target(pages):
    anchors = {file: sections(page).keys() for file, page in pages.items()}
    links = [
        (target or file, anchor)
        for file, page in pages.items()
        for target, anchor in re.findall(r'href="([^"#]*)#([^"]*)"', page)
    ]
    assert len(links) > 500
    assert [(file, anchor) for file, anchor in links if anchor not in anchors[file]] == []


def test_a_result_that_nothing_exports_is_described_too(pages):
    piles = sections(pages["reference-piles.html"])
    assert 'href="#pierlib.piles.response.PileResponse"' in piles["phri_pile"]
    assert "first_zero_depth: float" in words(piles["pierlib.piles.response.PileResponse"])


def test_choices_defaults_and_overloads_read_as_a_caller_needs_them(pages):
    assert "head: Literal['free', 'fixed']" in words(sections(pages["reference-piles.html"])["phri_pile"])
    assert "alpha: float = 0.3" in words(sections(pages["reference-dynamics.html"])["Jennings"])
    assert "eqs 10 to 18" in words(sections(pages["reference-sections.html"])["tube_capacity"])
    assert "force: FloatArray pile_forces" in words(sections(pages["reference-piers.html"])["Pushover"])


@pytest.fixture
def toy_library(tmp_path, monkeypatch):
    (toy := tmp_path / "pierlib" / "toy").mkdir(parents=True)
    (toy.parent / "__init__.py").touch()
    files = {
        "__init__.py": '"""A <i>toy</i>."""',
        "__init__.pyi": "from .new import shout as shout\nfrom .old import whisper as whisper",
        "new.py": 'def shout(tag="<hr>"):\n    """F* <script> G*, `<br>`.\n\n    - one\n    """',
    }
    for name, source in files.items():
        (toy / name).write_text(source, encoding="utf-8")
    monkeypatch.setattr(reference, "PACKAGE", toy.parent)
    monkeypatch.setattr(reference, "PUBLIC_MODULES", ())
    monkeypatch.setitem(MOVED, "toy.old", "_legacy.old")
    return reference_pages(by_name={})["reference-toy.html"]


def test_source_text_is_escaped_and_is_no_markdown(toy_library):
    assert [tag for tag in ("<hr>", "<br>", "<i>toy", "<script> G") if tag in toy_library] == []
    assert "F* &lt;script&gt; G*, <code>&lt;br&gt;</code>." in toy_library
    assert "<li>one</li>" in toy_library


def test_legacy_names_are_left_out(toy_library):
    assert list(sections(toy_library)) == ["shout"]


@pytest.mark.slow
def test_no_solver_is_imported():
    script = (
        "import sys; from pierlib.pages.reference import reference_pages; reference_pages(by_name={}); "
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True)
    assert "pierlib.pages.reference" in loaded.stdout.split()
    assert not {"numba", "scipy", "pierlib.piles"} & set(loaded.stdout.split())
