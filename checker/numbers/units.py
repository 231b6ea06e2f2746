"""Units as engineers write them. Base units are m, t, s and degrees, which give kN, kPa and kJ."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from checker.base.text import Text

Dimension = tuple[float, ...]  # powers of length, mass, time, angle, temperature, money


def _dimension(m: int = 0, t: int = 0, s: int = 0, angle: int = 0, heat: int = 0, money: int = 0) -> Dimension:
    return (m, t, s, angle, heat, money)


def combine(a: Dimension, b: Dimension, power: float = 1) -> Dimension:
    """The dimension of a · b^power."""
    return tuple(x + y * power for x, y in zip(a, b, strict=True))


PLAIN = _dimension()
LENGTH = _dimension(m=1)
MASS = _dimension(t=1)
TIME = _dimension(s=1)
ANGLE = _dimension(angle=1)
FORCE = _dimension(1, 1, -2)
PRESSURE = _dimension(-1, 1, -2)
ENERGY = _dimension(2, 1, -2)
_ACCELERATION = _dimension(m=1, s=-2)

KILONEWTONS_IN_TONNE = 10.0  # as design practice takes it; a written conversion may use the exact 9.81 too


class Unit(NamedTuple):
    scale: float  # base units in one of this
    dimension: Dimension
    name: Text
    by_gravity: bool = False  # тс or кгс, whose scale depends on the g taken

    def factor_to(self, dimension: Dimension) -> float | None:
        """Base units of `dimension` in one of this. A mass written for a force (т/м², кг) is its weight."""
        if self.dimension == dimension:
            return self.scale
        if self.dimension[1] == 1 and self.dimension[2] == 0 and combine(self.dimension, _ACCELERATION) == dimension:
            return self.scale * KILONEWTONS_IN_TONNE
        return None


ONE = Unit(1.0, PLAIN, Text("", ""))

# The Russian name, the English one, then other spellings.
_TABLE: tuple[tuple[str, float, Dimension], ...] = (
    ("м m", 1, LENGTH),
    ("мм mm", 1e-3, LENGTH),
    ("см cm cм", 1e-2, LENGTH),
    ("дм dm", 1e-1, LENGTH),
    ("км km", 1e3, LENGTH),
    ("мкм µm", 1e-6, LENGTH),
    ("м m п.м. п.м пог.м. пог.м м.п. м.п пм м.пог. м.пог", 1, LENGTH),
    ("м² m² кв.м. кв.м м.кв. м.кв", 1, _dimension(m=2)),
    ("м³ m³ куб.м. куб.м м.куб. м.куб", 1, _dimension(m=3)),
    ("т t Т тонн тонны тонна тн", 1, MASS),
    ("кг kg", 1e-3, MASS),
    ("г g гр", 1e-6, MASS),
    ("с s сек", 1, TIME),
    ("мин min", 60, TIME),
    ("ч h час часа часов", 3600, TIME),
    ("сут day сут. суток", 86400, TIME),
    ("год year года лет", 365 * 86400, TIME),
    ("Н N H", 1e-3, FORCE),
    ("кН kN kH кH kН", 1, FORCE),
    ("МН MN MH МH", 1e3, FORCE),
    ("тс tf", KILONEWTONS_IN_TONNE, FORCE),
    ("кгс kgf", KILONEWTONS_IN_TONNE / 1e3, FORCE),
    ("Па Pa", 1e-3, PRESSURE),
    ("кПа kPa kПа кПa", 1, PRESSURE),
    ("МПа MPa MПа МПa", 1e3, PRESSURE),
    ("ГПа GPa", 1e6, PRESSURE),
    ("Дж J", 1e-3, ENERGY),
    ("кДж kJ", 1, ENERGY),
    ("Н·м N·m Нм", 1e-3, ENERGY),
    ("Н·мм N·mm Нмм", 1e-6, ENERGY),
    ("кН·м kN·m кНм kNm", 1, ENERGY),
    ("тс·м tf·m тсм тм", KILONEWTONS_IN_TONNE, ENERGY),
    ("Вт W", 1e-3, _dimension(2, 1, -3)),
    ("кВт kW", 1, _dimension(2, 1, -3)),
    ("Гц Hz", 1, _dimension(s=-1)),
    ("об rev об.", 1, PLAIN),
    ("даН daN", 1e-2, FORCE),
    ("кН·см kN·cm кНсм", 1e-2, ENERGY),
    ("МДж MJ", 1e3, ENERGY),
    ("° ° deg град град. градусов градуса", 1, ANGLE),
    ("рад rad", 180 / math.pi, ANGLE),
    ("°C °C °С degC", 1, _dimension(heat=1)),
    ("% %", 1e-2, PLAIN),
    ("‰ ‰", 1e-3, PLAIN),
    ("д.е. fraction д.е д.ед. д.ед", 1, PLAIN),
    ("шт. pcs шт", 1, PLAIN),
    ("чел.-дн. man-day чел.-дн чел-дн чел.дн. чел.-день", 1, PLAIN),
    ("руб. RUB руб", 1, _dimension(money=1)),
    ("тыс.руб. kRUB тыс.руб", 1e3, _dimension(money=1)),
    ("млн.руб. MRUB млн.руб", 1e6, _dimension(money=1)),
)


def _atoms() -> dict[str, Unit]:
    atoms: dict[str, Unit] = {}
    for names, scale, dimension in _TABLE:
        ru, en, *others = names.split()
        unit = Unit(float(scale), dimension, Text(ru, en), by_gravity=ru.startswith(("тс", "кгс")))
        atoms |= {name: unit for name in (ru, en, *others) if not set(name) & set("·²³") and name not in atoms}
    return atoms


_ATOMS = _atoms()
_ANY_CASE = {name.lower(): unit for name, unit in reversed(_ATOMS.items())}
# In running text a lone letter is a unit only in its own case: М is a moment, not a metre.
_ATOM = (
    r"(?:(?i:(?:тыс|млн)\.? руб\.?|(?:п|пог|кв|куб)\. м\.?|"
    + "|".join(re.escape(name) for name in sorted(_ANY_CASE, key=len, reverse=True) if len(name) > 1)
    + ")|["
    + "".join(name for name in _ATOMS if len(name) == 1)
    + r"])(?:(?![^\W\d²³⁴]|\.[а-я]\.)|(?<=м)(?=[xх]\d))"
)
_POWER = r"(?: ?\^\( ?-?[1-4] ?\)|\^-?[1-4]|⁻[¹²]|[²³⁴]|[234](?![.,]?\d)|(?<=м) [23](?![.,]?\d| ?[^\W\d]))"
UNIT = rf"{_ATOM}{_POWER}?(?: ?[/·*] ?{_ATOM}{_POWER}?){{0,3}}"

_FACTOR = re.compile(r"([/·*]?) ?([^/·*^²³⁴\d ]+) ?(?:\^?\(? ?(-?[1-4²³⁴]) ?\)?)? ?")
_RAISED = {1: "", 2: "²", 3: "³", 4: "⁴"}
_LOWERED = str.maketrans("²³⁴", "234")


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit | None:
    """None where the text is no unit. Letter case matters only where two units differ by it."""
    text = text.strip().removeprefix("1").replace("⁻¹", "^-1").replace("⁻²", "^-2")
    text = re.sub(r"(?i)(?<=тыс|млн)\.? ", ".", text)
    text = text.replace(". м", ".м")
    if not text:
        return ONE
    scale, dimension, ru, en, by_gravity, position = 1.0, PLAIN, "", "", False, 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or (position and not match[1]):
            return None
        atom = _ATOMS.get(match[2]) or _ANY_CASE.get(match[2].lower())
        if atom is None:
            return None
        power = int((match[3] or "1").translate(_LOWERED)) * (-1 if match[1] == "/" else 1)
        scale *= atom.scale**power
        dimension = combine(dimension, atom.dimension, power)
        sign = ("·" if ru else "") if power > 0 else ("/" if ru else "1/")
        ru += sign + atom.name.ru + _RAISED[abs(power)]
        en += sign + atom.name.en + _RAISED[abs(power)]
        by_gravity |= atom.by_gravity
        position = match.end()
    return Unit(scale, dimension, Text(ru, en), by_gravity)


def _known(text: str) -> Unit:
    unit = read_unit(text)
    assert unit is not None
    return unit


_BASE_NAMES = "m m2 m3 m4 t s ° °C RUB kN kPa kN/m kN/m3 kN*m t/m3 m/s2 m2/s 1/m kN*m2 t/kJ RUB/m3"


@lru_cache(maxsize=256)
def base_unit(dimension: Dimension) -> Unit:
    """The unit of scale 1 for a dimension."""
    if dimension == PLAIN:
        return ONE
    for unit in map(_known, _BASE_NAMES.split()):
        if unit.dimension == dimension:
            return unit
    powers = [(name, p) for name, p in zip(("m", "t", "s", "°", "°C", "RUB"), dimension, strict=True) if p]
    ru, en = ("·".join(f"{_known(name).name[i]}^{p:g}" for name, p in powers) for i in (0, 1))
    return Unit(1.0, dimension, Text(ru, en))


@lru_cache(maxsize=256)
def usual_scales(dimension: Dimension) -> tuple[float, ...]:
    """The scales of the units in which a number of this dimension may stand in a working, unmarked."""
    names = "m cm mm m2 cm2 mm2 m3 cm3 t kg kN N MN tf kPa MPa Pa kgf/cm2 tf/m2 kN/cm2 kJ J MN*m kN*cm % kN/m3 tf/m3 "
    names += "N/m3 MN/m3 t/m3 kg/m3 N/m MN/m tf/m"
    scales = [unit.scale for unit in map(_known, names.split()) if unit.dimension == dimension]
    return tuple(dict.fromkeys([1.0, *scales]))
