"""A run packed with the files that it names, for a worker that shares no disk with the caller."""

import json
import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, Self

from pierlib.errors import InputError
from pierlib.messages import Language, Message, _, speech
from pierlib.pages.notebooks import parameter_defaults, read_notebook
from pierlib.report import provenance, storage
from pierlib.report.parameters import map_texts, readings
from pierlib.running.runner import Run, build, describe_request
from pierlib.tabular.yaml_text import read_yaml

_MOST_ROWS = 10_000


@dataclass(frozen=True)
class Parcel:
    notebook: str
    parameters: dict[str, Any]
    files: storage.Files
    origins: dict[str, str]
    """The caller's path for each file of the parcel."""
    request: dict[str, Any]
    language: Language = "en"

    @classmethod
    def pack(cls, notebook: Path, parameters: Mapping[str, Any]) -> Self:
        origins: dict[str, str] = {}
        packed = {name: _relocated(value, origins) for name, value in parameters.items()}
        # An edited notebook may name files in its own parameters cell.
        for name, default in parameter_defaults(read_notebook(notebook)).items():
            if name not in parameters and (moved := _relocated(default, origins)) != default:
                packed[name] = moved
        inside = f".pierlib/{notebook.name}"
        files = {name: Path(origin).read_bytes() for name, origin in origins.items()}
        files[inside] = notebook.read_bytes()
        return cls(inside, packed, files, origins, describe_request(notebook, parameters), speech.language)

    def build(self) -> storage.Files:
        """Run in a temporary folder. The run.json speaks of the caller's files, so it repeats the run."""
        with storage.scratch_folder() as name:
            folder = Path(name).resolve()
            storage.publish(self.files, folder)

            def as_the_callers(run: Run) -> Run:
                inputs = {self._origin(path, folder): digest for path, digest in run["inputs"].items()}
                restored = {key: map_texts(run[key], self._restored) for key in ("parameters", "warnings")}
                return run | restored | {"inputs": inputs, "request": self.request}

            try:
                return build(folder / self.notebook, self.parameters, cwd=folder, amend=as_the_callers)
            except InputError as error:
                said = error.args[0]
                text = said.in_language(self.language) if isinstance(said, Message) else str(error)
                raise InputError(self._restored(text.replace(f"{folder}{os.sep}", ""))) from None

    def _origin(self, path: str, folder: Path) -> str:
        full = Path(os.path.normpath(folder / path))
        inside = full.relative_to(folder).as_posix() if full.is_relative_to(folder) else path
        return self.origins.get(inside, path)

    def _restored(self, text: str) -> str:
        if text in self.origins:
            return self.origins[text]
        for inside in sorted(self.origins, key=len, reverse=True):
            if inside.startswith(".pierlib/"):
                text = text.replace(inside, self.origins[inside])
        return text


def refuse_other_inputs(files: storage.Files) -> None:
    """A worker may hold another file than the caller's under a path that did not travel."""
    for name, digest in json.loads(files[storage.RUN])["inputs"].items():
        with suppress(OSError):
            if provenance.checksum(Path(name)) != digest:
                raise InputError(
                    _("the Dask worker read another {name} than the one on this machine"), name=name
                )


def _relocated(value: Any, origins: dict[str, str]) -> Any:
    """`value`, with each file that it names entered in `origins` and given its path inside the parcel."""

    def relocate(text: str) -> Any:
        with suppress(OSError, ValueError, RuntimeError):
            if (path := Path(text).expanduser()).is_file():
                return _carried(path, origins)
        # A cell such as "[a.AT2, b.AT2]" names files too.
        for reading in readings(text):
            if isinstance(reading, list | dict) and reading != [text]:
                relocated = _relocated(reading, found := dict(origins))
                if found != origins or relocated != reading:
                    origins.update(found)
                    return relocated
        return text

    return map_texts(value, relocate)


def _carried(path: Path, origins: dict[str, str]) -> str:
    """The file travels with those that it names, and they keep their places beside it."""
    group = [path, *_named_by(path)]
    if all(not file.anchor and ".." not in file.parts for file in group):
        places = [file.as_posix() for file in group]
    else:
        full = [Path(os.path.normpath(file.absolute())) for file in group]
        top = os.path.commonpath([file.parent for file in full])
        places = [f".pierlib/{len(origins)}/{file.relative_to(top).as_posix()}" for file in full]
    origins |= {place: str(file) for place, file in zip(places, group, strict=True)}
    return places[0]


def _named_by(path: Path) -> list[Path]:
    """The files that a workbook or a YAML file names by a relative path."""
    texts: set[str] = set()
    # What is wrong with the file is for the notebook to say.
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        if path.suffix.lower() in (".xlsx", ".xlsm"):
            for row in _rows(path):
                map_texts(row, texts.add)
        elif path.suffix.lower() in (".yaml", ".yml", ".json"):
            map_texts(read_yaml(path), texts.add)
    names = {name for text in texts for name in (text.strip(), text.strip().replace("\\", "/"))}
    files = (path.parent / name for name in sorted(names) if not Path(name).anchor)
    return list(filter(os.path.isfile, files))


def _rows(path: Path) -> Iterator[list[Any]]:
    import openpyxl

    with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # type: ignore[attr-defined]
            yield from map(list, islice(sheet.iter_rows(values_only=True), _MOST_ROWS))
