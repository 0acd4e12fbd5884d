"""One module for each law of a section or of the soil. docs/kernel.md tells how to add one."""

from typing import Literal

from pierlib.frames.laws.conventional import Conventional
from pierlib.frames.laws.fibre import Fibre
from pierlib.frames.laws.linear import LinearSoil
from pierlib.frames.laws.ohya import Ohya
from pierlib.frames.laws.phri import PhriSoil
from pierlib.frames.laws.section import SectionLaw
from pierlib.frames.laws.soil import SoilLaw

Law = Literal["fibre", "ohya", "conventional"]
SECTION_LAWS: dict[str, SectionLaw] = {"fibre": Fibre(), "ohya": Ohya(), "conventional": Conventional()}
USUAL_SOILS: tuple[type[SoilLaw], ...] = (PhriSoil, LinearSoil)
"""Every kernel holds these, so that one compilation serves. Another soil law needs no entry here."""
