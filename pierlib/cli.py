"""The `pierlib` command. Each subcommand imports what it needs, so that the others start fast."""

import argparse
import io
import re
import signal
import sys
import time
import warnings
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from pierlib import __version__
from pierlib.complaints import of_system
from pierlib.errors import InputError, PierlibError
from pierlib.messages import LANGUAGES, _, joined, keyed, language_of, speech, spoken
from pierlib.running.console import NEAREST, complain, tell
from pierlib.running.usage import argparse_speaking

_OPTIONS = ("-p", "-f", "--language", "--output", "--jobs", "--quiet")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A CP932 console has no character for every symbol in a message.
            stream.reconfigure(errors=NEAREST, line_buffering=True)
    arguments = _arguments(words)
    warnings.formatwarning = lambda message, *_place, **_line: f"pierlib: {spoken(message)}\n"
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return int(arguments.command(arguments) or 0)
    except PierlibError as error:
        complain(error)
        return 2 if isinstance(error, InputError) else 1
    except OSError as error:
        # A present folder that was deleted, or a path below a folder that cannot be read.
        place = error.filename or (
            _("the present folder")
            if isinstance(error, FileNotFoundError)
            else _("the system").worded("system")
        )
        complain(_("{place}: {cause}").format(place=place, cause=of_system(error)))
        return 2 if isinstance(error, FileNotFoundError | PermissionError | NotADirectoryError) else 1
    except KeyboardInterrupt:
        complain(_("interrupted; the last good results are in place"))
        return 130
    finally:
        signal.signal(signal.SIGTERM, previous)


def _arguments(words: list[str]) -> argparse.Namespace:
    # Before they are parsed, so that a complaint about them is in that language too.
    line = " ".join(words)
    speech.language = language_of(["", *re.findall(r"(?:--language[ =]|-p language )(\S+)", line)][-1])
    speech.made = speech.translate = None
    is_lab = words[:1] == ["lab"] and not {"-h", "--help"} & set(words)
    theirs = (
        at for at, word in enumerate(words) if word.startswith("-") and not word.startswith("--language")
    )
    ours = next(theirs, len(words)) if is_lab else len(words)
    with argparse_speaking():
        return _parser().parse_args(_protect_values(words[:ours]), argparse.Namespace(options=words[ours:]))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pierlib", description=spoken(_("Run and render the pierlib notebooks."))
    )

    def option(parsers: list[argparse.ArgumentParser], name: str, about: str, **settings: Any) -> None:
        for own in parsers:
            own.add_argument(name, help=spoken(about), **settings)

    version = f"pierlib {__version__}"
    option(
        [parser], "--version", _("show program's version number and exit"), action="version", version=version
    )
    speaks = partial(option, name="--language", about=_("of the messages, notebooks and results"))
    speaks([parser], choices=LANGUAGES)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, command: Any, summary: str) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=spoken(summary), description=spoken(summary))
        subparser.set_defaults(command=command)
        speaks([subparser], choices=LANGUAGES, default=argparse.SUPPRESS)
        return subparser

    report = add("report", _report, _("Build every report that is out of date, and the index."))
    run = add("run", _run, _("Run one notebook into DIR/NAME."))
    sweep = add("sweep", _sweep, _("Run one notebook once for each row of a table."))
    init = add("init", _init, _("Copy the notebooks and examples out for editing."))
    lab = add("lab", _lab, _("Open copies of the notebooks in JupyterLab; further options go to it."))
    index = add("index", _index, _("Write the index of the finished reports, and the library's reference."))

    repeated: dict[str, Any] = {"action": "append", "default": []}
    option([run, sweep], "notebook", _("a notebook's name or path"), metavar="NAME")
    option([run, sweep], "-p", _("set a parameter"), nargs=2, metavar=("KEY", "VALUE"), **repeated)
    option([run, sweep], "-f", _("parameters as YAML or run.json"), type=Path, metavar="FILE", **repeated)
    option([report, run, sweep, index], "--output", _("default: under ./outputs"), type=Path, metavar="DIR")
    option([report, sweep], "--jobs", _("runs at a time; default: all cores"), type=_count, metavar="N")
    option([run], "--depfile", _("write the files used, as a rule for make"), type=Path, metavar="FILE")
    option([run], "--quiet", _("do not print the answer and the warnings"), action="store_true")
    option([sweep], "cases", _("CSV or xlsx, with parameters as columns"), type=Path, metavar="CASES")
    option([sweep], "--scheduler", _("send the cases to this Dask cluster"), metavar="ADDRESS")
    init.add_argument("folder", type=Path, metavar="DIR")
    option([lab], "folder", _("default: work"), type=Path, nargs="?", default="work", metavar="DIR")
    return parser


def _protect_values(argv: Sequence[str]) -> list[str]:
    """Pad each VALUE of `-p KEY VALUE` with a space, or argparse would take -1e3 for an option."""
    values = {at + 2 for at, word in enumerate(argv) if word == "-p"}
    # After a forgotten value comes the next option.
    return [f" {word}" if at in values and word not in _OPTIONS else word for at, word in enumerate(argv)]


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(
            spoken(_("{text!r} is not a whole number of 1 or more").format(text=text))
        )
    return int(text)


def _parameters(arguments: argparse.Namespace, notebook: Path) -> dict[str, Any]:
    """The command then speaks the language of the run."""
    from pierlib.pages.notebooks import parameter_defaults, read_notebook
    from pierlib.running.parameter_file import read_parameter_file

    given: dict[str, Any] = {key: padded.removeprefix(" ") for key, padded in arguments.p}
    if (
        arguments.language
        and language_of(given.setdefault("language", arguments.language)) != arguments.language
    ):
        raise InputError(_("--language and the parameter language differ: give only one"))
    default = parameter_defaults(read_notebook(notebook)).get("language")
    speech.language = language_of(given.get("language", default))
    for file in reversed(arguments.f):
        given = read_parameter_file(file, replaced=given) | given
    speech.language = language_of(given.get("language", default))
    return given


def _run(arguments: argparse.Namespace) -> None:
    from pierlib.pages.notebooks import find_notebook
    from pierlib.report import storage
    from pierlib.running.answer import answer_text
    from pierlib.running.runner import run_notebook
    from pierlib.running.suite import write_depfile

    notebook, start = find_notebook(arguments.notebook), time.perf_counter()
    folder = run_notebook(
        notebook,
        _parameters(arguments, notebook),
        arguments.output,
        progress=sys.stderr.isatty(),
        tell=None
        if arguments.quiet
        else lambda run: print(answer_text(run, sys.stdout.encoding), end="\n\n"),
    )
    if arguments.depfile:
        write_depfile(arguments.depfile, folder)
    page, seconds = storage.shown(folder / storage.PAGE), time.perf_counter() - start
    tell(_("Wrote {page} in {seconds:.0f} s"), page=page, seconds=seconds)


def _report(arguments: argparse.Namespace) -> int:
    from pierlib.report import storage
    from pierlib.running.suite import build_suite

    failures = build_suite(arguments.output or storage.default_outputs(), jobs=arguments.jobs)
    for name, cause in failures.items():
        print(f"pierlib: {name}: {cause}", file=sys.stderr)
    if failures:
        return 1
    _index(arguments)
    return 0


def _index(arguments: argparse.Namespace) -> None:
    from pierlib.pages.notebooks import bundled_names
    from pierlib.pages.words import page_file
    from pierlib.report import storage
    from pierlib.running.site import write_site

    output = arguments.output or storage.default_outputs()
    # A page that a notebook saved by itself has no executed notebook beside it.
    wanted = {
        name: (output / name / storage.PAGE, output / name / f"{name}.ipynb") for name in bundled_names()
    }
    names = [name for name, files in wanted.items() if all(map(Path.is_file, files))]
    if not names:
        raise InputError(_("{output} holds no finished report: run `pierlib report` first"), output=output)
    page = storage.shown(write_site(output, names).with_name(page_file("index", speech.language)))
    tell(_("Open {page}"), page=page)


def _sweep(arguments: argparse.Namespace) -> int:
    from pierlib.pages.notebooks import find_notebook
    from pierlib.report import storage
    from pierlib.running.sweep import run_sweep

    notebook = find_notebook(arguments.notebook)
    output = arguments.output or storage.default_outputs() / "sweeps" / arguments.cases.stem
    outcomes = run_sweep(
        notebook,
        storage.located(arguments.cases),
        output,
        common=_parameters(arguments, notebook),
        jobs=arguments.jobs,
        scheduler=arguments.scheduler,
    )
    failed = [outcome for outcome in outcomes if outcome.cause]
    for outcome in failed:
        place = spoken(
            _("{cases}, line {line}, case {name}").format(
                cases=arguments.cases, line=outcome.case.line, name=outcome.case.name
            )
        )
        print(f"pierlib: {place}: {outcome.cause}", file=sys.stderr)
    kept = sum(outcome.kept for outcome in outcomes)
    ran = len(outcomes) - kept - len(failed)
    tally = _("{cases} cases: {ran} run, {kept} up to date, {failed} failed")
    tell(tally, cases=len(outcomes), ran=ran, kept=kept, failed=len(failed))
    if verdicts := [outcome.verdict for outcome in outcomes if outcome.verdict]:
        kinds = ["OK", *[keyed("pages", "verdict-unproven")] * ("UNPROVEN" in verdicts), "NG"]
        counts = (_("{count} {verdict}").format(count=verdicts.count(kind), verdict=kind) for kind in kinds)
        tell(_("Verdicts: {counts}"), counts=joined(counts, ", "))
    tell(_("Open {page}"), page=storage.shown(output / storage.PAGE))
    return 1 if failed else 0


def _lab(arguments: argparse.Namespace) -> None:
    """JupyterLab on copies of the notebooks, so that no edit reaches those that the report is built from."""
    from pierlib.resources import NOTEBOOKS
    from pierlib.running.suite import copy_for_editing

    folder = arguments.folder.resolve()
    if (folder / NOTEBOOKS.name).resolve() == NOTEBOOKS:
        raise InputError(
            _("{folder} holds the originals of the notebooks: name another folder"), folder=folder
        )
    for kept in copy_for_editing(arguments.folder, speech.language):
        tell(_("Kept {kept}, which differs from the original; delete it to get a new copy"), kept=kept)
    tell(_("Your copies of the notebooks, and their results, are in {folder}"), folder=folder)
    from jupyterlab.labapp import LabApp

    settings = [f"--ServerApp.root_dir={folder}", "--LabApp.default_url=/lab/tree/notebooks"]
    LabApp.launch_instance(["--allow-root", *settings, *arguments.options])


def _init(arguments: argparse.Namespace) -> None:
    from pierlib.running.suite import copy_for_editing

    for kept in copy_for_editing(arguments.folder, speech.language):
        tell(_("Kept your own {file}"), file=kept)
    tell(_("Copied the notebooks and examples to {folder}"), folder=arguments.folder)
