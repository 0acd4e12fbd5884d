"""Which runs of a kernel's cells still hold.

People run cells again, in any order and after failures, and a kernel keeps every old variable. So each run
of a cell remembers the runs whose variables it took, and goes out of date with them.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from pierlib.errors import PierlibError
from pierlib.messages import spoken
from pierlib.pages.words import word
from pierlib.report.cell_names import CellNames

_ABSENT = object()


@dataclass(eq=False)
class CellRun:
    key: str
    """The cell's id, or its source where the front end sends none."""
    label: str
    is_added: bool = False
    """First run after the results were saved, so probably the user's own look at them."""
    takes: dict[str, "CellRun"] = field(default_factory=dict)
    fault: str = ""
    """Why the run does not hold; empty while it does."""
    is_due: bool = False
    """Whether the results are incomplete without it."""
    checks: list[Callable[[], str]] = field(default_factory=list)
    """Each gives a fault once an input from outside the kernel has changed."""
    on_fault: list[Callable[[str], None]] = field(default_factory=list)

    @property
    def has_id(self) -> bool:
        return self.key.startswith("id:")

    def fail(self, fault: str) -> None:
        self.fault = fault
        for tell in self.on_fault:
            tell(fault)

    def lineage(self) -> list["CellRun"]:
        found = [self]
        for run in found:
            found += [other for other in dict.fromkeys(run.takes.values()) if other not in found]
        return found


class History:
    def __init__(self, namespace: dict[str, Any]) -> None:
        self.language = "en"
        self.current: CellRun | None = None
        self.runs: dict[str, CellRun] = {}
        """The last run of each cell."""
        self._namespace = namespace
        self._makers: dict[str, CellRun] = {}
        self._before: dict[str, Any] = {}
        self._previous: CellRun | None = None
        self._set_ups: list[CellRun] = []
        self._saved: set[str] = set()
        self._is_finished = self._is_batch = False
        # The names that have led to a result. A user's own copy of an old result is not among them.
        self._working: set[str] = set()

    def start(self, key: str, label: str, *, is_batch: bool) -> None:
        """`is_batch` tells that no person sends the cells."""
        self.check_inputs()
        self._is_batch = is_batch
        is_first_pass = not (self._is_finished or any(run.fault for run in self.runs.values()))
        if is_batch and is_first_pass and key in self.runs:
            key += f"#{len(self.runs)}"  # papermill runs nothing twice: two cells have the same text.
        previous = self._previous = self.runs.get(key)
        if previous:
            self._spoil(previous, self._say("run-again", cell=label))
        is_added = self._is_finished and key not in self._saved and (not previous or previous.is_added)
        self.current = CellRun(key, label, is_added, is_due=bool(previous and previous.is_due))
        self.runs[key], self._before = self.current, {}

    def admit(self, names: CellNames, *, reports: bool) -> tuple[str, str]:
        """Why the running cell must be refused, and else what to say of the old values that it takes.

        `reports` tells that the cell has the report in hand.
        """
        run, earlier = self._running(), self._previous.takes if self._previous else {}
        run.is_due |= not run.is_added and (reports or bool(names.filled))
        refusal, old = "", []
        # Cells that a user has put after the end must not fail a run of papermill.
        guarded = set() if self._is_batch and run.is_added else self._working
        for name in sorted(names.taken & self._makers.keys()):
            maker, usual = self._makers[name], earlier.get(name)
            if maker.key == run.key:
                maker = usual or run
            if maker is run:
                continue
            run.takes[name] = maker
            if maker.fault and (name in guarded or name not in self._namespace):
                refusal = refusal or maker.fault
            elif maker.fault and self.rests_on_report(maker):
                old.append(name)
            elif maker.fault:
                del run.takes[name]
            elif usual and usual is not maker and not (usual.fault or maker.is_added or run.is_added):
                run.takes[name] = usual
                run.fault = self._say("overwritten", name=name, cell=maker.label)
                return f"{run.fault}\n{self._say('run-from', cell=usual.label)}", ""
        if refusal:
            run.fault = refusal
            self._makers |= dict.fromkeys(names.made - self._namespace.keys(), run)
            return self.explain(run), ""
        for name in names.made - names.taken:
            # As in a new kernel: a branch that is not taken this time must leave no value behind.
            if self._previous and self._makers.get(name) is self._previous:
                self._namespace.pop(name, None)
        for name in names.imported:
            self._makers.pop(name, None)
        self._before |= {name: self._namespace.get(name, _ABSENT) for name in names.made}
        if not old:
            return "", ""
        run.fault = self._makers[old[0]].fault
        return "", self._say("old-values", names=", ".join(old))

    def end(self, error: BaseException | None, *, meant: Iterable[str] = ()) -> None:
        """`meant` are the names of a cell that could not be parsed."""
        run, self.current = self._running(), None
        if error and (not run.fault or self._before):
            cause = f"{type(error).__name__}: {spoken(error) if isinstance(error, PierlibError) else error}"
            kind = "interrupted" if isinstance(error, KeyboardInterrupt) else "failed"
            run.fault = self._say(kind, cell=run.label, error=cause)
            self._makers |= dict.fromkeys([*self._before, *meant], run)
            # What it has shown so far stays, above its error.
            run.on_fault.clear()
            # What rested on the cell's last run now waits for this failure, which says more.
            for other in self._resting_on(self._previous) if self._previous else ():
                other.fail(run.fault)
        elif not error:
            for name, before in self._before.items():
                maker = self._makers.get(name)
                if name not in self._namespace:
                    self._makers.pop(name, None)
                elif self._namespace[name] is not before or not maker or maker.fault:
                    self._makers[name] = run
        self._before = {}
        self.check_inputs()

    def begin_report(self) -> None:
        """The running cell makes a report. If it made the last one too, the same cells are due."""
        run = self._running()
        if self._set_ups and self._set_ups[-1].key != run.key:
            self._saved = set()
        self._set_ups.append(run)
        self._is_finished = run.is_added = False
        for other in self.runs.values():
            other.is_due &= other.key in self._saved

    def rests_on_report(self, run: CellRun) -> bool:
        return not set(run.lineage()).isdisjoint(self._set_ups)

    def failure_of(self, names: Iterable[str]) -> str:
        """The fault of a cell that was to set one of these parameters, and failed."""
        makers = (self._makers[name] for name in names if name in self._makers)
        return next((run.fault for run in makers if run.fault and self.runs.get(run.key) is run), "")

    def contribute(self) -> str:
        """The running cell adds to the report. Gives the reason if it must not."""
        run = self._running()
        if run.fault:
            return self.explain(run)
        run.is_due = True
        for source in run.lineage():
            source.is_added = False
            self._working |= source.takes.keys()
        return ""

    def close(self, keys: Collection[str]) -> str:
        """The running cell saves a report that the cells `keys` filled. Gives the reason if it must not."""
        self.check_inputs()
        run = self._running()
        parts = (own for own in self.runs.values() if own.is_due or (own.key in keys and not own.is_added))
        run.takes |= {f"#{own.key}": own for own in parts if own is not run}
        run.fault = run.fault or next((source.fault for source in run.lineage() if source.fault), "")
        return self.contribute()

    def mark_saved(self) -> None:
        self._is_finished = True
        # Without an id, an edited cell would pass for one that was skipped.
        self._saved = {run.key for run in self._running().lineage() if run.has_id}

    def forget(self, key: str) -> None:
        """The user has deleted the cell."""
        if run := self.runs.pop(key, None):
            self._spoil(run, self._say("deleted", cell=run.label))

    def check_inputs(self) -> None:
        for run in list(self.runs.values()):
            if not run.fault and (fault := next(filter(None, (check() for check in run.checks)), "")):
                self._spoil(run, fault)

    def explain(self, run: CellRun) -> str:
        """Its fault, and the first cell to run again."""
        keys = {source.key for source in run.lineage()}
        faulty = [own for own in self.runs.values() if own.key in keys and own.fault]
        roots = (own for own in faulty if not any(self._is_faulty(other) for other in own.takes.values()))
        first = next(roots, run)
        return f"{run.fault}\n{self._say('run-from', cell=first.label)}"

    def _is_faulty(self, run: CellRun) -> bool:
        return run.key in self.runs and bool(self.runs[run.key].fault)

    def _spoil(self, source: CellRun, fault: str) -> None:
        for run in self._resting_on(source):
            if not run.fault:
                run.fail(fault)

    def _resting_on(self, source: CellRun) -> Iterator[CellRun]:
        known = dict.fromkeys([source, *self.runs.values(), *self._makers.values()])
        return (run for run in known if source in run.lineage())

    def _running(self) -> CellRun:
        assert self.current is not None
        return self.current

    def _say(self, key: str, **values: str) -> str:
        return word(f"cell-{key}", self.language).format(**values)
