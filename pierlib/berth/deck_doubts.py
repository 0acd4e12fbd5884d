"""What the model of the deck leaves open."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from pierlib.berth.checks import stress_ratios
from pierlib.berth.deck import guessed
from pierlib.berth.description import Combination
from pierlib.berth.doubts import named
from pierlib.berth.loads import factored
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Run
from pierlib.berth.texts import listed, say
from pierlib.berth.verdicts import Doubt

_MOST_TWIST = 0.3  # of the yield stress in shear, at which a hinge has lost 5 % of its moment


def deck_doubts(model: BerthModel, combination: Combination, runs: Sequence[Run]) -> Iterator[Doubt]:
    berth = model.berth
    if berth.beam_lines is None and (spans := guessed(model.spans)):
        yield Doubt("beam_layout", say("cause.beam_layout", spans=listed(span.name for span in spans[:6])))
    if berth.beam_strengths and model.spans:
        if any(pile.axial_load for pile in berth.piles):
            yield Doubt("load_position", say("cause.past_beams"))
        loose = [force.load for force in factored(berth, combination) if force.vertical and force.y is None]
        if loose and len(berth.bents) > 1:
            yield Doubt("load_position", say("cause.on_bents", names=listed(dict.fromkeys(loose))))
    if twisted := [name for run in runs for name in _twisted(model, combination, run)]:
        yield Doubt("analysis", say("cause.twisted", piles=named(berth, twisted)))


def _twisted(model: BerthModel, combination: Combination, run: Run) -> Iterator[str]:
    """The piles whose torque, which no check counts, could turn theirs by von Mises' rule."""
    if run.response is None or not all(check.ok for check in run.checks):
        return
    torques = np.abs([forces.torque for forces in run.response.heads.values()]).max(axis=0)
    for (name, member), torque in zip(model.members.items(), torques.tolist(), strict=True):
        twist = math.sqrt(3) * torque / (2 * min(own.tube.yield_moment for own in member.sections))
        if combination.situation == "level2":
            is_turned = twist > _MOST_TWIST
        else:
            stress = float(stress_ratios(run.envelopes[name], member.sections).max())
            is_turned = combination.stress_factor * math.hypot(stress, twist) > 1
        if is_turned:
            yield name
