"""What the library raises and warns."""

from pierlib.messages import spoken


class PierlibError(Exception):
    """A failure whose message says all that the user needs.

    Keywords fill the gaps of a marked message: `InputError(_("{place}: the file is empty"), place=place)`.
    """

    def __init__(self, /, *args: object, **values: object) -> None:
        if values and isinstance(args[0], str):
            args = (args[0].format(**values), *args[1:])
        super().__init__(*args)

    def _render_traceback_(self) -> list[str]:
        # IPython shows these lines in place of the traceback, and the runner reads the kind from them.
        kind = next(kind for kind in type(self).__mro__ if kind.__module__ == __name__)
        return [f"{kind.__name__}: {spoken(self)}"]


class InputError(PierlibError, ValueError):
    """An argument, parameter or file is not what is allowed."""


class ConvergenceError(PierlibError, RuntimeError):
    """A solver did not reach an answer."""


class ReportError(PierlibError, RuntimeError):
    """A report could not be built, or missed a result that it declares."""


class ValidityWarning(UserWarning):
    """A formula was used outside the range that its source states."""
