"""The progress bar of a solver."""

import time
from typing import Any, Self

from pierlib.messages import spoken

_QUIET_SECONDS = 3.0


class Progress:
    """A bar that appears once the work has proved long."""

    def __init__(self, total: int, unit: str) -> None:
        self.total, self.unit, self.done, self.start = total, unit, 0, time.monotonic()
        self.bar: Any = None

    def add(self, count: int) -> None:
        self.done += count
        if self.bar is not None:
            self.bar.update(count)
        elif self.done < self.total and time.monotonic() - self.start > _QUIET_SECONDS:
            from tqdm import tqdm

            self.bar = tqdm(total=self.total, initial=self.done, unit=spoken(self.unit), leave=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self.bar is not None:
            self.bar.close()
