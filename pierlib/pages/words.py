"""The fixed words of the pages, in English and Japanese. The English is in texts.yaml."""

from unicodedata import east_asian_width

from pierlib.messages import keyed


def word(key: str, language: str = "en") -> str:
    return keyed("pages", key).in_language(language)


def page_file(page: str, language: str) -> str:
    return f"{page}.html" if language == "en" else f"{page}.{language}.html"


def width(text: object) -> int:
    """In columns, of which a Japanese letter takes two."""
    return sum(1 + (east_asian_width(letter) in "WF") for letter in str(text))
