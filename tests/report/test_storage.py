import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import pytest

from pierlib.errors import InputError, ReportError
from pierlib.report import lock, provenance, storage


def run(text, *names):
    return dict.fromkeys(names, text) | {"run.json": json.dumps({"files": names}).encode("ascii")}


OLD = run(b"old", "index.html", "figures/a.png", "tables/gone.csv")
NEW = run(b"new", "index.html", "figures/a.png", "tables/added.csv")


def test_a_run_replaces_the_last_one_and_leaves_the_users_files(tmp_path, contents):
    storage.publish(OLD | {"tables/mine.xlsx": b"mine"}, tmp_path)
    storage.publish(NEW, tmp_path)
    assert contents(tmp_path) == NEW | {"tables/mine.xlsx": b"mine"}


@pytest.mark.parametrize("failing", range(len(OLD) + len(NEW)))
@pytest.mark.parametrize(
    ("failure", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (PermissionError(13, "in use"), ReportError)],
)
def test_a_swap_that_fails_at_any_step_is_undone(tmp_path, monkeypatch, contents, failing, failure, raised):
    storage.publish(OLD, tmp_path)
    steps, replace = count(), Path.replace

    def flaky(source, target):
        if next(steps) == failing:
            # Were the process killed here, make must not find a page.
            assert (tmp_path / "index.html").exists() == (failing == 0)
            raise failure
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", flaky)
    with pytest.raises(raised):
        storage.publish(NEW, tmp_path)
    assert contents(tmp_path) == OLD


def test_runs_into_one_folder_take_turns(tmp_path, contents):
    runs = [run(b"%d" % n, "index.html", f"tables/own-{n}.csv", *map(str, range(20))) for n in range(4)]
    with ThreadPoolExecutor(len(runs)) as pool:
        for _ in range(5):
            list(pool.map(lambda files: storage.publish(files, tmp_path), runs))
            assert contents(tmp_path) in runs


def test_a_lock_holds_across_processes_and_dies_with_its_holder(tmp_path, monkeypatch, contents):
    storage.publish(OLD, tmp_path)
    script = (
        "import pathlib, sys; from pierlib.report.lock import locked\n"
        "with locked(pathlib.Path(sys.argv[1])): print(flush=True); input()"
    )
    monkeypatch.setattr(lock, "_PATIENCE_SECONDS", 0.3)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], **pipes) as holder:
        holder.stdout.readline()
        with pytest.raises(ReportError, match="another run"):
            storage.publish(NEW, tmp_path)
        holder.kill()
    (tmp_path / ".swap-killed").mkdir()
    (tmp_path / ".swap-killed" / "old-0").touch()
    storage.publish(NEW, tmp_path)
    assert contents(tmp_path) == NEW


@pytest.fixture
def deny_lock(monkeypatch):
    """Deny the opening of the lock's file so many times, as Windows does while it deletes one."""

    def deny(times):
        tries, open_file = count(), Path.open

        def opened(path, *arguments, **options):
            if path.name == ".swap.lock" and next(tries) < times:
                raise PermissionError(13, "Permission denied", str(path))
            return open_file(path, *arguments, **options)

        monkeypatch.setattr(Path, "open", opened)
        monkeypatch.setattr(lock, "_PAUSE_SECONDS", 0)

    return deny


def test_a_lock_that_is_being_deleted_is_waited_for(tmp_path, deny_lock, contents):
    deny_lock(3)
    storage.publish(NEW, tmp_path)
    assert contents(tmp_path) == NEW


def test_a_lock_that_stays_denied_is_not_blamed_on_another_run(tmp_path, deny_lock):
    deny_lock(10**6)
    with pytest.raises(ReportError, match="Permission denied"):
        storage.publish(NEW, tmp_path)


def test_files_arrive_from_a_folder_with_ordinary_permissions(tmp_path, monkeypatch):
    """On Windows a file keeps the access list of the folder in which it was made."""
    monkeypatch.setattr(tempfile, "_get_candidate_names", None)
    (tmp_path / "ordinary").mkdir()
    modes, replace = set(), Path.replace
    monkeypatch.setattr(Path, "replace", lambda a, b: modes.add(a.parent.stat().st_mode) or replace(a, b))
    storage.check_writable(tmp_path / "out")
    storage.publish(NEW, tmp_path / "out")
    assert modes == {(tmp_path / "ordinary").stat().st_mode}


def test_a_denied_folder_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def denied(path, *_):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "mkdir", denied)
    with pytest.raises(InputError, match="Access is denied"):
        storage.check_writable(tmp_path / "out")
    assert len(tries) == 1


def test_an_edited_list_of_files_deletes_nothing_outside_the_folder(tmp_path):
    (tmp_path / "precious").touch()
    storage.publish({"run.json": b'{"files": ["../precious"]}'}, tmp_path / "out")
    storage.publish(NEW, tmp_path / "out")
    assert (tmp_path / "precious").exists()


def test_a_folder_that_cannot_be_made_is_refused_early(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot write"):
        storage.check_writable(tmp_path / "file" / "out")


def test_a_run_from_a_later_release_asks_for_an_upgrade(tmp_path):
    (tmp_path / "run.json").write_text('{"format_version": 99}', encoding="utf-8")
    with pytest.raises(InputError, match="upgrade"):
        provenance.read_run(tmp_path / "run.json")
