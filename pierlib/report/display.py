"""Output into the notebook. Each piece carries its role, by which the page template places it."""

import base64
from collections.abc import Callable, Mapping
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import DisplayHandle, display

from pierlib.report.figures import png_bytes

_SHOWN_WIDTH = 760


def show_html(html: str, role: str, text: str, *, update: DisplayHandle | None = None, **about: Any) -> None:
    show = update.update if update else display
    show({"text/html": html, "text/plain": text}, raw=True, metadata={"pierlib": {"role": role, **about}})


def show_markdown(text: str) -> None:
    display({"text/markdown": text, "text/plain": text}, raw=True)


def show_image(png: bytes, alt: str, **about: Any) -> None:
    display(
        {"image/png": base64.b64encode(png).decode("ascii"), "text/plain": alt},
        raw=True,
        metadata={"image/png": {"alt": alt, "width": _SHOWN_WIDTH}, "pierlib": {"role": "figure", **about}},
    )


def placeholder(text: str) -> DisplayHandle:
    """A place in the output that a later cell fills."""
    handle = DisplayHandle()
    handle.display({"text/plain": text}, raw=True)
    return handle


def is_live() -> bool:
    """Whether a person sits at this kernel: papermill does not let it ask for input."""
    kernel = getattr(get_ipython(), "kernel", None)
    return bool(kernel and kernel.get_parent().get("content", {}).get("allow_stdin"))


def show_sliders(draw: Callable[..., Any], sliders: Mapping[str, Any]) -> None:
    import ipywidgets

    from pierlib.errors import PierlibError

    def redraw(**values: Any) -> None:
        try:
            show_image(png_bytes(draw(**values)), "The figure at the sliders' values")
        except PierlibError as error:
            print(error)

    layout = {"style": {"description_width": "14em"}, "layout": {"width": "40em"}}
    controls = {}
    for name, choices in sliders.items():
        if isinstance(choices, tuple):
            low, high, start = choices
            controls[name] = ipywidgets.FloatSlider(
                start, min=low, max=high, step=(high - low) / 100, readout_format=".3g", **layout
            )
            controls[name].continuous_update = False
        else:
            controls[name] = ipywidgets.Dropdown(options=choices, **layout)
        controls[name].description = name
    display(ipywidgets.VBox([*controls.values(), ipywidgets.interactive_output(redraw, controls)]))
