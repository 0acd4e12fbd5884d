"""Push the piles of a `Pier` over with strengths that a method has worked out."""

import re
from dataclasses import replace

from pierlib.assessment._warnings import collected, warn_by_kind
from pierlib.assessment.pier import Pier
from pierlib.errors import InputError
from pierlib.messages import _, message_of
from pierlib.piers.bent import Hinge, Pile, Pushover, pushover
from pierlib.piers.bent_pile import Method
from pierlib.validation import FloatArray, positive


def push(
    pier: Pier, *, yield_moments: FloatArray, hinge_moments: FloatArray, ground_factor: float, method: Method
) -> Pushover:
    """Each pile has its own stiffness, and yields and hinges at the given moments [N·m]."""
    positive(ground_factor=ground_factor)
    piles = [
        Pile(
            tube=replace(tube, yield_stress=float(yield_moment) / tube.section_modulus),
            free_length=row.free_length_m,
            ground=replace(row.ground, k=row.ground.k * ground_factor),
            embedment=row.embedment_m,
            hinge_moment=float(hinge_moment),
        )
        for row, tube, yield_moment, hinge_moment in zip(
            pier.piles, pier.stiffness_tubes, yield_moments, hinge_moments, strict=True
        )
    ]
    try:
        with collected() as texts:
            curve = pushover(piles, method=method)
    except InputError as error:
        raise InputError(_by_name(pier, message_of(error))[1]) from None
    warn_by_kind(_by_name(pier, text) for text in texts)
    return curve


def hinges_at(curve: Pushover, place: str) -> list[Hinge]:
    """The hinge of each pile, in their order, at its "head" or in the "ground"."""
    return sorted((hinge for hinge in curve.hinges if hinge.place == place), key=lambda hinge: hinge.pile)


def _by_name(pier: Pier, text: str) -> tuple[str, str]:
    """The pile, and the text with its name. The pushover knows a pile only by its index."""
    message = message_of(text)
    values = message.values or {}
    if found := re.fullmatch(r"piles\[(\d+)\]", str(values.get("name"))):
        pile = pier.label(int(found[1]))
        return pile, message.format(**values | {"name": _("Pile {pile}").format(pile=pile)})
    return "group", _("Pile group: {cause}").format(cause=message)
