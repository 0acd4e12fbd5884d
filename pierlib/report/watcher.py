"""Ties a `History` to the IPython shell: it sees each cell run, and refuses one that takes old values."""

import ast
from collections.abc import Mapping
from typing import Any

from IPython.core.error import InputRejected
from IPython.core.getipython import get_ipython

from pierlib.errors import ReportError
from pierlib.pages.words import word
from pierlib.report import display
from pierlib.report.cell_names import cell_names, meant_names
from pierlib.report.comparisons import Comparisons
from pierlib.report.history import History
from pierlib.report.notices import notice, withdraw_with


class OutOfDateError(ReportError, InputRejected):
    """IPython lets only an `InputRejected` stop a cell before it runs."""


def history_of(namespace: Mapping[str, Any]) -> History | None:
    """None unless these are the variables of a shell, in which a cell is running."""
    shell = get_ipython()
    if shell is None or shell.user_ns is not namespace or not hasattr(shell, "kernel"):
        return None
    watcher = next((own for own in shell.ast_transformers if isinstance(own, _Watcher)), None)
    history = (watcher or _Watcher(shell)).history
    return history if history.current else None


class _Watcher:
    def __init__(self, shell: Any) -> None:
        self.history = History(shell.user_ns)
        self._shell = shell
        self._depth = 0
        self._source = self._failure = ""
        self._deleted: set[str] = set()
        shell.events.register("pre_run_cell", self._before)
        shell.events.register("post_run_cell", self._after)
        shell.ast_transformers.append(self)
        if hasattr(shell.displayhook, "register_hook"):  # Not in ipykernel 6.
            shell.displayhook.register_hook(self._show_value)
        self._answer_the_last_cell()
        # The cell that makes the first report is already under way.
        request = shell.kernel.get_parent()
        source = request.get("content", {}).get("code", "")
        self._begin(source, request.get("metadata", {}).get("cellId"))
        names = cell_names(ast.parse(shell.transform_cell(source)), shell.user_ns)
        self.history.admit(names, reports=True)

    def visit(self, tree: ast.Module) -> ast.Module:
        """IPython calls this with each cell, and again with the body of a magic such as %%time."""
        if self.history.current:
            variables = self._shell.user_ns
            try:
                names = cell_names(tree, variables)
            except SyntaxError:
                return tree  # IPython reports it.
            reports = any(_has_report(variables.get(name)) for name in names.taken)
            refusal, remark = self.history.admit(names, reports=reports)
            if refusal:
                raise OutOfDateError(f"{word('cell-refused', self.history.language)} {refusal}")
            if remark:
                display.show(notice(remark))
        return tree

    def _before(self, info: Any) -> None:
        if self._depth:  # A magic such as %%capture runs a cell within the cell.
            self._depth += 1
            return
        deleted = set(self._shell.kernel.get_parent().get("metadata", {}).get("deletedCells", ()))
        # Run All repeats the list with every cell, also after one that was put back has run.
        for cell_id in deleted - self._deleted:
            self.history.forget(f"id:{cell_id}")
        self._deleted = deleted
        self._begin(info.raw_cell, info.cell_id)

    def _begin(self, source: str, cell_id: str | None) -> None:
        self._depth, self._source = 1, source
        first = source.strip().partition("\n")[0]
        label = f"“{first if len(first) <= 40 else first[:39] + '…'}”"
        key = f"id:{cell_id}" if cell_id else f"source:{source}"
        self.history.start(key, label, is_batch=not (cell_id or display.is_live()))

    def _after(self, result: Any) -> None:
        run, self._depth = self.history.current, max(self._depth - 1, 0)
        # IPython announces the end of an empty cell, but not its start.
        if self._depth or not run:
            return
        error = (result.error_before_exec or result.error_in_exec) if result else KeyboardInterrupt()
        self.history.end(error, meant=meant_names(self._source) if isinstance(error, SyntaxError) else ())
        self._failure = run.fault if error else ""

    def _show_value(self, message: dict[str, Any]) -> dict[str, Any] | None:
        """JupyterLab cannot replace a cell's value, so a result is shown as a display, which it can."""
        run = self.history.current
        if not (run and run.has_id and not run.is_added and self.history.rests_on_report(run)):
            return message
        output = {key: message["content"][key] for key in ("data", "metadata")}
        withdraw_with(run, display.Place(output), self.history.language)
        return None

    def _answer_the_last_cell(self) -> None:
        """Run All skips the cells after a failure, and leaves the reader at a last cell that is blank."""
        kernel = self._shell.kernel
        finish_metadata = kernel.finish_metadata

        def answer(request: dict[str, Any], metadata: dict[str, Any], reply: dict[str, Any]) -> Any:
            is_last = ".finish(" in request["content"].get("code", "")
            if reply.get("status") == "aborted" and is_last and self._failure:
                text = f"{word('not-saved', self.history.language)} {self._failure}"
                kernel.session.send(kernel.iopub_socket, "display_data", notice(text), parent=request)
            return finish_metadata(request, metadata, reply)

        kernel.finish_metadata = answer


def _has_report(value: object) -> bool:
    """The report itself, or a sheet's page."""
    own = getattr(value, "__dict__", {})
    return isinstance(value, Comparisons) or isinstance(own.get("report"), Comparisons)
