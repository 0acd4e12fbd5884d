"""Output into the notebook. Each piece carries its role, by which the page template places it."""

import base64
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import DisplayHandle, display

Output = dict[str, Any]
"""The `data` and `metadata` of one piece of output."""

_SHOWN_WIDTH = 760


def html_output(html: str, role: str, text: str, **about: Any) -> Output:
    return {"data": {"text/html": html, "text/plain": text}, "metadata": {"pierlib": {"role": role, **about}}}


def markdown_output(text: str) -> Output:
    return {"data": {"text/markdown": text, "text/plain": text}, "metadata": {}}


def image_output(png: bytes, alt: str, **about: Any) -> Output:
    return {
        "data": {"image/png": base64.b64encode(png).decode("ascii"), "text/plain": alt},
        "metadata": {
            "image/png": {"alt": alt, "width": _SHOWN_WIDTH},
            "pierlib": {"role": "figure", **about},
        },
    }


def show(output: Output, *, update: DisplayHandle | None = None) -> None:
    (update.update if update else display)(output["data"], raw=True, metadata=output["metadata"])


class Place(DisplayHandle):
    """Shows `output` where another can later take its place."""

    def __init__(self, output: Output) -> None:
        super().__init__()
        self.output = output
        self.display(output["data"], raw=True, metadata=output["metadata"])

    def replace(self, output: Output) -> None:
        show(output, update=self)


def show_html(html: str, role: str, text: str, *, update: DisplayHandle | None = None, **about: Any) -> None:
    show(html_output(html, role, text, **about), update=update)


def show_markdown(text: str) -> None:
    show(markdown_output(text))


def show_image(png: bytes, alt: str, **about: Any) -> None:
    show(image_output(png, alt, **about))


def placeholder(text: str) -> Place:
    """A place in the output that a later cell fills."""
    return Place({"data": {"text/plain": text}, "metadata": {}})


def is_live() -> bool:
    """Whether a person sits at this kernel: papermill does not let it ask for input."""
    kernel = getattr(get_ipython(), "kernel", None)
    return bool(kernel and kernel.get_parent().get("content", {}).get("allow_stdin"))


def show_sliders(draw: Callable[..., Any], sliders: Mapping[str, Any]) -> None:
    """Sliders under a figure of their own."""
    # By name, since that module shows its figures through this one.
    import_module("pierlib.report.sliders").Sliders(draw, sliders).show()
