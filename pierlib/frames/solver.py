"""One frame in the solver: the dead load first, and then one stage after another."""

import copy
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, Self, TypeVar

import numpy as np

from pierlib.errors import ConvergenceError, InputError
from pierlib.frames.assembly import Assembly
from pierlib.frames.capacity import capacity_lengths, capacity_notes
from pierlib.frames.kernel import layout
from pierlib.frames.kernel.layout import LANES, STORE, Arrays, Program, aligned_copy, aligned_zeros
from pierlib.frames.kernel.stepping import stepper
from pierlib.frames.laws.section import SHORT_ELEMENT
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.mesh import PileMesh, Zone, Zones, pile_meshes, pile_refinement, short_element
from pierlib.frames.model import Structure
from pierlib.messages import _
from pierlib.validation import FloatArray, between, instance, single, warn

T = TypeVar("T")

FALLEN = 0.25
"""A frame has fallen when it sways by this share of its piles' mean `capacity_length`."""

STATIC_TOLERANCE = 1e-12
_ROW_STEPS_A_CALL = 2_000_000  # a tenth of a second or so, after which Ctrl-C is heard
_NO_WAVES = np.zeros((0, 0))


def check_structure(kind: type[Structure], frame: Structure, refinement: float) -> None:
    instance(kind, **{kind.__name__.lower(): frame})
    single(refinement=refinement)
    between(0.25, 16, refinement=refinement)
    notes = capacity_notes(frame) if frame.section_law.is_fitted else []
    if notes:
        more = (
            _("; capacity_notes(frame) names {count} more").format(count=len(notes) - 1) if notes[1:] else ""
        )
        warn(notes[0] + more, stacklevel=3)
    if frame.has_p_delta and frame.section_law.includes_p_delta:
        message = _("the strength of law={law!r} already allows for P-Δ, so p_delta=True counts it twice")
        warn(message, law=frame.law, stacklevel=3)


def actions(samples: int, *, dead: Any = 1.0, live: Any = 0.0, **others: Any) -> FloatArray:
    """A program's table, whose other columns are `acceleration`, `cross`, `growth` and `push`."""
    table = np.zeros((samples, 6))
    for name, column in (others | {"dead": dead, "live": live}).items():
        table[:, getattr(layout, name.upper())] = column
    return table


@lru_cache(4)
def _loaded_solver(kind: Any, frame: Structure, refinement: float, zones: Zones, *loads: Any) -> Any:
    solver = kind(frame, pile_meshes(frame, refinement, zones), refinement, *loads)
    solver.apply_dead_load()
    return solver


class Solver(Assembly):
    changing: tuple[str, ...] = ("control", "groups", "rows", "joints")
    deck_columns = 3

    def __init__(self, frame: Structure, meshes: list[PileMesh], refinement: float) -> None:
        super().__init__(frame, meshes, capacity_lengths(frame), refinement)
        self.refinement = refinement
        self._take(self.arrays)
        self.control["scale"], self.control["fall"] = 1.0, FALLEN * sum(self.lengths) / len(self.lengths)
        self.control["least_energy"] = 1e-19 * self.counts.sum() / self.rows["per_yield_moment"].max()
        self.rows["yield_time"] = self.rows["limit_time"] = np.inf

    @classmethod
    def loaded(cls, frame: Structure, refinement: float, zones: Zones, *loads: Any) -> Self:
        """Under its dead load. One structure usually meets several loads, so the last few are kept.

        A block must be told of any further `loads`, since they mark sections of its beams.
        """
        return _loaded_solver(cls, frame, float(refinement), zones, *loads).copy()  # type: ignore[arg-type]

    @classmethod
    def on_fitting_mesh(
        cls,
        frame: Structure,
        refinement: float,
        zones: Zones,
        analyse: Callable[[Any], tuple[Any, T]],
        *loads: Any,
    ) -> T:
        """Analyse from the dead load on, and again on a finer mesh if a hinge formed in a long element."""
        solver, result = analyse(cls.loaded(frame, refinement, zones, *loads))
        more = solver.coarse_hinges()
        if solver.fell or not any(more):
            return result
        finer = tuple(own + new for own, new in zip(zones, more, strict=True))
        return analyse(cls.loaded(frame, refinement, finer, *loads))[1]

    def copy(self) -> Self:
        other = copy.copy(self)
        arrays = self.arrays
        soils = tuple(parts.copy() for parts in arrays.soils)
        changing = {name: aligned_copy(getattr(arrays, name)) for name in self.changing}
        other._take(arrays._replace(section=arrays.section.copy(), soils=soils, **changing))
        return other

    def _take(self, arrays: Arrays) -> None:
        self.arrays, self.control = arrays, arrays.control[0]
        self.rows, self.groups, self.joints = arrays.rows, arrays.groups, arrays.joints

    def coarse_hinges(self) -> Zones:
        """Around each long element that has yielded, and is near the worst of its part of the pile."""
        zones: list[tuple[Zone, ...]] = []
        for number, mesh in enumerate(self.meshes):
            own, found = self.at_elements(number), []
            share, sizes = self.rows["peak_share"][own], self.rows["length"][own]
            yielded = self.rows["peak_usage"][own] > self.frame.section_law.coarse_usage
            if not yielded.any():
                zones.append(())
                continue
            pile = self.frame.piles[number]
            long = (
                sizes * pile_refinement(self.frame, pile, self.refinement) > 2.2 * SHORT_ELEMENT * pile.gauge
            )
            for element in np.flatnonzero(yielded & long & (self.frame.hardening_ratio < 1)):
                top, bottom = mesh.nodes[element : element + 2].tolist()
                if (
                    top > 0.9 * pile.gauge
                    and share[element] > 0.7 * share[mesh.buried == mesh.buried[element]].max()
                ):
                    found.append((top - 1, bottom + 1, short_element(self.frame, pile)))
            zones.append(tuple(found))
        return tuple(zones)

    @property
    def fell(self) -> bool:
        return bool(self.control["status"] == layout.FELL)

    @property
    def sway(self) -> float:
        return float(self.control["old_sway"] - self.control["origin"])

    def of_piles(self, name: str) -> FloatArray:
        return self.groups[name][self.group, ..., self.lane]

    def by_row(self, name: str) -> FloatArray:
        return self.groups[name].repeat(self.groups["toe_row"] - self.groups["head"] + 1, axis=0)

    def apply_dead_load(self) -> None:
        """Displacements, times and the extremes of axial force count from here."""
        rows, control = self.rows, self.control
        self.run(
            actions(3, dead=[0, 0.5, 1]),
            where=lambda share: _("at {share:.0%} of the dead load").format(share=share),
        )
        if control["ran_away"]:
            control["status"] = layout.FELL  # Perhaps in balance, but like a pencil on its point.
        control["peak_sway"] = 0.0
        self.groups["most_axial"] = self.groups["least_axial"] = self.groups["old_axial"]
        self.resting_sway, self.resting_axial = rows["old_sway"].copy(), self.of_piles("old_axial")
        rows["stress_time"] = rows["share_time"] = 0.0
        for name in ("yield_time", "limit_time"):
            rows[name][np.isfinite(rows[name])] = 0.0
        self._settle()

    def _crushed(self) -> Iterator[tuple[int, float, float]]:
        """Each pile that the dead load alone yields, with its axial force and its strength."""
        for number, axial in enumerate(self.resting_axial):
            squash = 1 / self.rows["per_squash"][self.at_elements(number)].max()
            if abs(axial) >= 0.999 * squash:
                yield number, axial, squash

    def _settle(self) -> None:
        self.control["origin"], self.resting_slide = self.control["old_sway"], self.control["old_slide"]
        for number, axial, squash in self._crushed():
            raise InputError(
                _("{pile}: the dead load gives it {force:.4g} N, and it yields at {strength:.4g} N"),
                pile=self.frame.pile_name(number),
                force=axial,
                strength=squash,
            )

    def attach_ground(self, movement: GroundMovement | None, motion: GroundMotion | None = None) -> float:
        """Tell each spring how its far end moves. Returns the farthest [m] that any may go."""
        rows, groups = self.rows, self.groups
        for slot, number in enumerate(self.members.ravel().tolist()):
            group, lane = divmod(slot, LANES)
            levels, nodes = self.node_levels(number), (self.at_nodes(number)[0], lane)
            if movement is not None:
                rows["lasting"][nodes] = lasting = np.interp(
                    levels, movement.levels, movement.of_pile(number)
                )
                groups["toe_lasting"][group, lane] = lasting[-1]
            if motion is not None:
                count = motion.levels.size
                share, place = np.modf(np.interp(levels, motion.levels, np.arange(count)))
                place += number * count * (motion.displacements.ndim == 3)
                rows["wave_place"][nodes], rows["wave_share"][nodes] = place, share
                groups["toe_place"][group, lane], groups["toe_share"][group, lane] = place[-1], share[-1]
        reach = 0.0
        for given in (movement, motion):
            if given is not None:
                values = given.displacements
                scale = abs(self.control["scale"]) if given is motion else 1.0
                reach += scale * max(values.max(), -values.min())
        self.control["fall"] += reach
        return reach

    def ready_soil(self, reach: float) -> None:
        """For a history in which the ground moves by up to `reach` [m]."""
        laws = zip(self.soils, self.arrays.soils, strict=True)
        soils = (law.meet_moving_ground(self.rows, parts, reach, self.refinement) for law, parts in laws)
        self._take(self.arrays._replace(soils=tuple(soils)))

    def run(
        self,
        table: FloatArray,
        *,
        where: Callable[[float], str],
        mode: int = layout.LOADING,
        interval: float | None = None,
        substeps: int = 1,
        quiet: tuple[int, int] | None = None,
        tolerance: float = STATIC_TOLERANCE,
        trust: float = 0.0,
        moving: bool = False,
        waves: FloatArray = _NO_WAVES,
        keep: bool = False,
        traces: bool = False,
        progress: Callable[[int], None] | None = None,
        reports: int = 1,
    ) -> Program:
        """Go through a table of `actions`, whose first row is the present. Time runs to 1 by default.

        `quiet` is a sample, and the number of substeps after it. `progress` hears at least `reports` times.
        """
        control, samples = self.control, len(table)
        waves.flags.writeable = False  # Numba would compile again for an array that is writable.
        program = Program(
            actions=table,
            waves=waves,
            wave_now=np.zeros(len(waves) + 2),
            deck=np.zeros((samples * keep, self.deck_columns)),
            axial=aligned_zeros(samples * keep * self.groups.size, STORE),
            traces=aligned_zeros(samples * traces * self.rows.size, STORE),
        )
        control["mode"], control["substeps"], control["moving"] = mode, substeps, moving
        control["interval"], control["tolerance"] = interval or 1 / max(samples - 1, 1), tolerance
        control["quiet_after"], control["quiet_substeps"] = quiet or (samples, substeps)
        control["trust"], control["last_step"], control["reached"] = trust, 0, 0
        chunk = max(min(_ROW_STEPS_A_CALL // (substeps * self.rows.size), -(-samples // reports)), 1)
        for first in range(0, samples, chunk):
            last = min(first + chunk, samples) - 1
            stepper(self.laws.name)(self.arrays, program, first, 0 if self.fell else last)
            if control["status"] == layout.FAILED:
                raise ConvergenceError(
                    _(
                        "the frame found no equilibrium {where}, even in a step 4,096 times smaller; the "
                        "worst place is {place}"
                    ),
                    where=where(control["time"]),
                    place=self._worst_place(),
                )
            if self.fell:
                break
            if progress:
                progress(last + 1 - first)
        return program

    def push(self, path: FloatArray, **options: Any) -> Program:
        """Through these sways [m], which count from where the dead load left the deck."""
        return self.run(
            actions(path.size, push=self.control["origin"] + path),
            mode=layout.PUSHING,
            where=lambda share: _("at a sway of {sway:.4g} m").format(sway=share * path[-1]),
            **options,
        )

    def kept(self, program: Program) -> tuple[FloatArray, FloatArray]:
        """The deck's columns, and the axial forces (sample, pile), as far as the stage went."""
        samples = self.control["reached"] + 1
        axial = program.axial["value"].reshape(-1, self.groups.size, LANES)
        return program.deck[:samples].T, axial[:samples, self.group, self.lane]

    def _worst_place(self) -> str:
        """Where the failed step bent a pile most."""
        turned = (self.rows["turn"] - self.rows["old_turn"]).reshape(self.rows.size, -1, LANES)
        bent = np.abs(np.diff(turned, axis=0, prepend=0)).max(axis=1)
        bends = [
            np.nan_to_num(bent[self.at_elements(number)] / np.diff(mesh.nodes))
            for number, mesh in enumerate(self.meshes)
        ]
        number = int(np.argmax([bend.max() for bend in bends]))
        level = self.node_levels(number)[bends[number].argmax()]
        return _("{pile} at the level {level:.2f} m").format(pile=self.frame.pile_name(number), level=level)
