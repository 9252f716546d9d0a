"""The value of a parameter that was sized, swept or fitted, as people read it."""

from cosim.reading.units import read_unit, split_quantity
from cosim.studies.varied_parameter import DATE, Target, date_text
from cosim.views.display import Display


def display_of(target: Target, units: str, typed: str = "") -> Display:
    """In the unit of the text that the user `typed`, if it has one that suits."""
    declared = target.declaration
    if target.unit == DATE:
        return Display("d")
    try:
        spelt = split_quantity(typed)[1]
        if read_unit(spelt).dimension == read_unit(target.unit).dimension and not target.is_share(typed):
            return Display(spelt, declared.difference)
    except ValueError:
        pass
    return Display.of(target.unit, units, declared.us_unit, declared.difference)


def value_text(target: Target, value: float, shown: Display, digits: int = 6) -> str:
    if target.unit == DATE:
        return date_text(value)
    number = round(shown.number(value), 9) if target.is_temperature else shown.number(value)  # 0 °C, not 6e-14
    return f"{float(f'{number:.{digits}g}'):z.12g} {shown.unit}".rstrip()
