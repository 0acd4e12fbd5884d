"""The fixed words of the pages, in English and Japanese. The English is in texts.yaml."""

from pierlib.messages import keyed


def word(key: str, language: str = "en") -> str:
    return keyed("pages", key).in_language(language)


def page_file(page: str, language: str) -> str:
    return f"{page}.html" if language == "en" else f"{page}.{language}.html"
