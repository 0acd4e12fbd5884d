"""argparse's own words, in the language of this process."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from pierlib.messages import _, speech, spoken

_WORDS = (
    _("usage: "),
    _("positional arguments"),
    _("options"),
    _("show this help message and exit"),
    _("%(prog)s: error: %(message)s"),
    _("argument %(argument_name)s: %(message)s"),
    _("the following arguments are required: %s"),
    _("unrecognized arguments: %s"),
    _("invalid choice: %(value)r (choose from %(choices)s)"),
    _("ambiguous option: %(option)s could match %(matches)s"),
    _("ignored explicit argument %r"),
    _("expected one argument"),
    _("expected %s arguments"),
)


@contextmanager
def argparse_speaking() -> Iterator[None]:
    """argparse asks gettext, which would follow the system's locale and finds no catalogue."""
    hooks = vars(argparse)
    before = {name: hooks[name] for name in ("_", "ngettext")}
    if speech.language != "en":
        hooks.update(_=_said, ngettext=lambda one, several, count: _said(several))
    try:
        yield
    finally:
        hooks.update(before)


def _said(text: str | None) -> str | None:
    known = (text.replace(word, spoken(word)) for word in _WORDS if text and text.rstrip("\n") == word)
    return next(known, text)
