"""The parts of a plane-strain slice through a pile foundation. x runs right from the footing's centre."""

from dataclasses import dataclass, replace

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import DEGREE
from pierlib.validation import between, counting_number, finite, non_negative, positive


@dataclass(frozen=True, kw_only=True)
class SoilLayer:
    """`thickness` [m], `youngs_modulus` [Pa], `poisson` from 0 to 0.4999, and `density` [kg/m³]."""

    thickness: float
    youngs_modulus: float
    poisson: float
    density: float = 0.0

    def __post_init__(self) -> None:
        positive(thickness=self.thickness, youngs_modulus=self.youngs_modulus)
        between(0, 0.4999, poisson=self.poisson)
        non_negative(density=self.density)

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 + 2 * self.poisson)

    @property
    def shear_velocity(self) -> float:
        positive(density=self.density)
        return (self.shear_modulus / self.density) ** 0.5


@dataclass(frozen=True, kw_only=True)
class Member:
    """A beam's `youngs_modulus` [Pa], `area` [m²], `inertia` [m⁴] and `density` [kg/m³]."""

    youngs_modulus: float
    area: float
    inertia: float
    density: float = 0.0

    def __post_init__(self) -> None:
        positive(youngs_modulus=self.youngs_modulus, area=self.area, inertia=self.inertia)
        non_negative(density=self.density)


@dataclass(frozen=True, kw_only=True)
class PileRow:
    """`count` piles of outer `radius` [m], one behind the other, with their heads at x = `position` [m].

    `batter` [rad], at most 45°, is positive when the tip lies to the right of the head.
    """

    position: float
    member: Member
    radius: float
    batter: float = 0.0
    count: float = 1

    def __post_init__(self) -> None:
        finite(position=self.position)
        positive(radius=self.radius, count=self.count)
        between(-45 * DEGREE, 45 * DEGREE, batter=self.batter)


def splayed_rows(
    row: PileRow, *, rows: int, spacing: float, batter: float, outer: Member | None = None
) -> list[PileRow]:
    """`rows` copies of `row`, `spacing` [m] apart and centred on its position.

    The first and the last lean outward by `batter` [rad], and are made of `outer` if that is given.
    """
    counting_number(rows=rows)
    between(2, 1000, rows=rows)
    positive(spacing=spacing)
    piles = [replace(row, position=row.position + (n - (rows - 1) / 2) * spacing) for n in range(rows)]
    for index, side in ((0, -1), (-1, 1)):
        piles[index] = replace(piles[index], member=outer or row.member, batter=side * batter)
    return piles


@dataclass(frozen=True, kw_only=True)
class Footing:
    """A rigid block of `width` [m] and `mass` [kg], from the surface down to `embedment` [m]."""

    width: float
    embedment: float = 0.0
    mass: float = 0.0

    def __post_init__(self) -> None:
        positive(width=self.width)
        non_negative(embedment=self.embedment, mass=self.mass)


@dataclass(frozen=True, kw_only=True)
class Column:
    """A pier of `height` [m] under `deck_mass` [kg]; `members` are its equal lengths from the foot up."""

    members: tuple[Member, ...]
    height: float
    deck_mass: float

    def __post_init__(self) -> None:
        positive(height=self.height)
        non_negative(deck_mass=self.deck_mass)
        if not self.members:
            raise InputError(_("members is empty: a column must have at least one"))
