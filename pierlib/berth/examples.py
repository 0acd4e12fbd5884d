"""Where the invented example and the blank templates are."""

from pathlib import Path

from pierlib.berth.texts import LANGUAGES, Language
from pierlib.resources import DATA
from pierlib.validation import one_of

EXAMPLE_YAML = DATA / "examples" / "berth_example.yaml"


def example_path(language: Language = "en") -> Path:
    """The workbook of an invented pier."""
    return _bundled("berth_example", language)


def template_path(language: Language = "en") -> Path:
    """A workbook with every sheet and column, empty."""
    return _bundled("berth_template", language)


def _bundled(stem: str, language: Language) -> Path:
    one_of(LANGUAGES, language=language)
    return EXAMPLE_YAML.with_name(f"{stem}{'_ja' * (language == 'ja')}.xlsx")
