"""Links from each report's page to the index above it and to its neighbours.

They are put in when the index is written, so that a report that stands alone has no dead link.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from markupsafe import Markup

from pierlib.pages.words import page_file, word
from pierlib.report import storage

_PLACE = re.compile(r"(?<=<!-- links -->).*?(?=<!-- /links -->)")
_LINK = Markup('<a href="../{}">{}</a>')


def link_pages(folders: Sequence[Path], index_title: str | None = None) -> None:
    """`folders` are in reading order, beside the index. `index_title` names another index, as a sweep's."""
    for place, folder in enumerate(folders):
        for file in filter(Path.is_file, (folder / storage.PAGE, folder / storage.JAPANESE_PAGE)):
            page = file.read_bytes().decode("utf-8")
            language = "ja" if '<html lang="ja">' in page else "en"
            index = storage.PAGE if index_title else page_file("index", language)
            links = [_LINK.format(index, index_title or word("nav-index", language))]
            for step, label in (-1, "← {}"), (1, "{} →"):
                if 0 <= place + step < len(folders):
                    other = folders[place + step]
                    own = file.name if (other / file.name).is_file() else storage.PAGE
                    links.append(_LINK.format(f"{quote(other.name)}/{own}", label.format(other.name)))
            bar = f'<nav class="site">{" ".join(links)}</nav>'
            linked = bar.join(_PLACE.split(page))
            if linked != page:
                storage.publish({file.name: linked.encode("utf-8")}, folder)
