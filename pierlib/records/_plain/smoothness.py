"""A wrapped series runs smoothly along its lines, and a table down its columns."""

import numpy as np

from pierlib.validation import FloatArray


def smooth_direction(table: FloatArray) -> str | None:
    """The layout that the numbers show, "series" or "columns", or None if it is not clear.

    Only "columns" lets a file be read, so it takes the stronger evidence.
    """
    table = table[np.isfinite(table).all(axis=1)]
    if len(table) < 5 or not 0 < (size := np.abs(table - table.mean()).max()) < np.inf:
        return None
    table = (table - table.mean()) / size
    return _by_steps(table) or ("columns" if _zigzags(table) else None)


def _zigzags(table: FloatArray) -> bool:
    """Read along its lines, a table repeats with each line, however alike its columns are. No wave does."""
    rows, width = table.shape
    power = np.abs(np.fft.rfft(table.ravel() * np.hanning(table.size))) ** 2
    # The highest harmonic of the line is the one furthest from any shaking.
    off = np.abs(np.fft.rfftfreq(table.size) * width - width // 2)
    return bool(power[off < 0.25].mean() > (4 + 300 / rows) * power[(off >= 0.25) & (off <= 0.5)].mean())


def _by_steps(table: FloatArray) -> str | None:
    series = table.reshape(-1, 1)
    along, down = _surprise(series, 2), _surprise(table, 2)
    # The step from the end of a line to the start of the next, over the step down a column.
    to_next_line = np.abs(table[1:, 0] - table[:-1, -1]).mean()
    turn = to_next_line / max(np.abs(np.diff(table[:, [0, -1]], axis=0)).mean(), 1e-12)
    if turn < 0.85:
        return "series" if along < 0.7 * down else None
    sizes = np.abs(table - table.mean(axis=0)).mean(axis=0)
    if sizes.min() < 1e-12 < sizes.max() and along > 0.01:
        return "columns"
    if len(table) < 12:
        return None
    # A few sines are smooth both ways, and only a longer memory shows that they fit as one series.
    # In a narrow table that memory reaches two rows up, so the fit says less.
    limit, ratio = (0.03, 3) if table.shape[1] > 3 else (0.01, 1.5)
    if _surprise(series, 8) < min(limit, ratio * _surprise(table, min(8, len(table) // 4))):
        return None
    # The columns of a series are samples of one wave, so they are alike in size and in their steps.
    steps = np.r_[np.abs(np.diff(table, axis=1)).mean(axis=0), to_next_line]
    chance = 1 + 10 / np.sqrt(len(table))
    if sizes.max() > chance * sizes.min() or steps.max() > chance * steps.min():
        return "columns"
    across = np.asarray(np.corrcoef(table.T))[np.triu_indices(table.shape[1], 1)]
    if len(table) >= 30 and np.abs(across).max() < 0.4 and turn > 1.3:
        return "columns"
    swings = table.shape[1] > 3 and steps.max() < 1.1 * sizes.mean() and across.min() < 0
    return "columns" if down < 0.7 * along and turn > 1 and not swings else None


def _surprise(columns: FloatArray, memory: int) -> float:
    """The mean error of foretelling each number from the `memory` numbers above it."""
    errors = []
    for values in columns.T:
        windows = np.lib.stride_tricks.sliding_window_view(values, memory + 1)
        past, present = np.c_[windows[:, :-1], np.ones(len(windows))], windows[:, -1]
        error = present - past @ np.linalg.lstsq(past, present, rcond=None)[0]
        freedom = error.size - memory - 1
        errors.append(np.sqrt(error @ error / freedom) if freedom > 0 else values.std())
    return float(np.mean(errors))
