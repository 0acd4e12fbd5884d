"""Sliders that redraw one figure in its place. It is an ordinary image, so a saved notebook keeps it."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any

from IPython.display import display as display_widget
from matplotlib.figure import Figure

from pierlib.errors import PierlibError
from pierlib.messages import Verbatim, _, spoken
from pierlib.pages.views import fragment
from pierlib.report import display
from pierlib.report.figures import png_bytes, relabelled
from pierlib.report.notices import notice
from pierlib.report.voices import Say, as_it_is

Places = tuple[display.Place, display.Place]
"""Of a figure and of its caption."""

WARNINGS: ContextVar[dict[str, None] | None] = ContextVar("warnings", default=None)
"""Those of the figure being drawn. JupyterLab draws it in a thread, maybe while a cell gives its own."""


class Sliders:
    """`find_fault` says why the variables that `draw` uses no longer hold."""

    def __init__(
        self,
        draw: Callable[..., Figure],
        sliders: Mapping[str, Any],
        find_fault: Callable[[], str] = str,
        say: Say = as_it_is,
    ) -> None:
        self._draw, self._find_fault, self._say = draw, find_fault, say
        self._controls = {name: _control(name, choices) for name, choices in sliders.items()}
        self._start = self._values()

    def show(self, above: Places | None = None, place: Callable[..., Any] = display.Place) -> None:
        """Take over the figure `above` if the sliders start at that very figure; else `place` another."""
        import ipywidgets

        image, caption = self._drawn()
        is_same = above and above[0].output["data"]["image/png"] == image["data"].get("image/png")
        self._places = above if above and is_same else (place(image), place(caption))
        for control in self._controls.values():
            control.observe(self._redraw, "value")
        display_widget(ipywidgets.VBox(list(self._controls.values())))

    def _redraw(self, _change: object) -> None:
        if self._find_fault():
            return  # A notice has taken the figure's place.
        at_start = self._values() == self._start
        outputs = [place.output for place in self._places] if at_start else self._drawn()
        for place, output in zip(self._places, outputs, strict=True):
            place.replace(output)

    def _drawn(self) -> tuple[display.Output, display.Output]:
        values = self._values()
        stated = (
            f"{name} = {v:.3g}" if isinstance(v, float) else f"{name} = {v}" for name, v in values.items()
        )
        text: str = _("At {values}. The sliders do not change the saved results.")
        text = self._say(text.format(values=Verbatim(", ".join(stated))))
        notes: dict[str, None] = {}
        token = WARNINGS.set(notes)
        try:
            with relabelled(figure := self._draw(**values), self._say):
                image = display.image_output(png_bytes(figure), text)
        except PierlibError as error:
            image = notice(spoken(error))
        finally:
            WARNINGS.reset(token)
        text = " ".join([text, *map(self._say, notes)])
        return image, display.html_output(fragment("notice", text=text, plain=True), "caption", text)

    def _values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self._controls.items()}


def _control(name: str, choices: Any) -> Any:
    import ipywidgets

    look = {"description": name, "style": {"description_width": "14em"}, "layout": {"width": "40em"}}
    if not isinstance(choices, tuple):
        return ipywidgets.Dropdown(options=choices, **look)
    low, high, start = choices
    steps = {"min": low, "max": high, "step": (high - low) / 100}
    return ipywidgets.FloatSlider(start, readout_format=".3g", continuous_update=False, **steps, **look)
