"""Every page in headless Chromium, with the network off."""

import re
import shutil
from functools import cache, partial
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright

from pierlib.cli import main
from pierlib.pages.notebooks import bundled_names
from pierlib.running.site import write_site

pytestmark = pytest.mark.xdist_group("browser")

RAW_MARKUP = re.compile(r"\\[A-Za-z(\[]+|\$|[_^]\{|\*\*|\bnan\b|np\.float")
# A title may be cited in English, but it has capitals.
ENGLISH = re.compile(r"\b(?:[a-z]{2,} ){2,}[a-z]{2,}\b")


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def site(reference):
    folders = [reference(name) for name in bundled_names()]
    return write_site(folders[0].parent, bundled_names()).parent


def faults_of(browser, file):
    faults = []
    with browser.new_context(offline=True, viewport={"width": 360, "height": 740}) as context:
        page = context.new_page()
        page.on("request", lambda request: request.url == file.as_uri() or faults.append(request.url))
        page.on("console", lambda message: message.type != "error" or faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.goto(file.as_uri())
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        code_hidden = page.add_style_tag(content="pre.code { display: none }")
        faults += RAW_MARKUP.findall(page.inner_text("main"))
        if page.get_attribute("html", "lang") == "ja":
            names_hidden = page.add_style_tag(content="pre, code, i, [translate=no] { display: none }")
            faults += ENGLISH.findall(page.inner_text("main"))
            names_hidden.evaluate("style => style.remove()")
        code_hidden.evaluate("style => style.remove()")
        faults += page.evaluate(
            "[...document.images].filter(i => !(i.alt && i.naturalWidth)).map(i => 'image')"
        )
        ids = page.evaluate("[...document.querySelectorAll('[id]')].map(element => element.id)")
        faults += [f"two of #{name}" for name in set(ids) if ids.count(name) > 1]
        links = page.evaluate("[...document.links].map(link => link.href)")
        page.evaluate("document.querySelector('#show-code')?.click()")
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append("scrolls sideways")
    text_of = cache(partial(Path.read_text, encoding="utf-8"))
    for link in (link for link in map(urlsplit, set(links)) if link.scheme == "file"):
        target = Path(url2pathname(link.path))
        if not target.is_file() or (link.fragment and f'id="{link.fragment}"' not in text_of(target)):
            faults.append(f"broken link {link.geturl()}")
    return faults


def test_a_report(browser, site, name):
    for page in "index.html", "index.ja.html":
        assert faults_of(browser, site / name / page) == []
        assert f'<a href="../{page}">' in (site / name / page).read_text(encoding="utf-8")


def test_each_page_has_its_twin_and_links_only_within_its_language(site):
    pages = sorted(site.rglob("*.html"))
    assert len(pages) > 2 * len(bundled_names())
    for page in pages:
        text, is_japanese = page.read_text(encoding="utf-8"), ".ja." in page.name
        twin = page.name.replace(".ja.", ".") if is_japanese else page.name.replace(".html", ".ja.html")
        assert (page.parent / twin).is_file()
        assert f'<html lang="{"ja" if is_japanese else "en"}">' in text
        links = re.findall(r'href="([^"#:]+\.html)', text)
        assert [link for link in links if (".ja." in link) != is_japanese] == [twin], page


@pytest.mark.parametrize(
    "page",
    ["index.html", "index.ja.html", "findings.html", "findings.ja.html", "coverage.html", "coverage.ja.html"],
)
def test_a_page_above_the_reports(browser, site, page):
    assert faults_of(browser, site / page) == []


@pytest.mark.parametrize("page", ["reference.html", "reference-berth.html", "reference-piers.ja.html"])
def test_a_page_of_the_reference(browser, site, page):
    assert faults_of(browser, site / page) == []


@pytest.mark.parametrize(
    ("language", "refusal"),
    [pytest.param("en", "must be greater than 0", marks=pytest.mark.repeat), ("ja", "より大きい")],
)
def test_the_page_of_a_sweep(browser, tmp_path, language, refusal):
    (tmp_path / "cases.csv").write_text("case,height_m\ntall,12\nsunk,-1\n", encoding="utf-8")
    options = ["--output", str(tmp_path / "out"), "--language", language]
    assert main(["sweep", "well_pier", str(tmp_path / "cases.csv"), *options]) == 1
    assert refusal in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert faults_of(browser, tmp_path / "out" / "index.html") == []


CUT_NUMBERS = r"""() => {
    const cut = [], texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        for (const number of texts.currentNode.data.matchAll(/\b\d+\.\d+\b|\b\d{2,12}\b/g)) {
            const range = new Range();
            range.setStart(texts.currentNode, number.index);
            range.setEnd(texts.currentNode, number.index + number[0].length);
            if (new Set([...range.getClientRects()].map(box => box.top)).size > 1) cut.push(number[0]);
        }
    }
    return cut;
}"""


def test_the_printed_sheet_fits_a4_and_cuts_no_number_in_two(browser, reference):
    with browser.new_context(offline=True, viewport={"width": 680, "height": 1000}) as context:
        page = context.new_page()
        page.emulate_media(media="print")
        page.goto((reference("pier_frame") / "index.html").as_uri())
        assert page.evaluate(CUT_NUMBERS) == []
        assert page.evaluate("document.documentElement.scrollWidth") == 680
        page.add_style_tag(content="td { word-break: break-all }")
        assert page.evaluate(CUT_NUMBERS)


def test_each_kind_of_fault_is_seen(browser, tmp_path):
    file = tmp_path / "bad.html"
    file.write_text(
        '<main style="width: 900px">\\alpha <img src="absent.png"> <a href="#nowhere">a</a></main>',
        encoding="utf-8",
    )
    faults = "\n".join(faults_of(browser, file))
    for fault in ("absent.png", "ERR_FILE_NOT_FOUND", "\\alpha", "image", "sideways", "#nowhere"):
        assert fault in faults
