"""Named surface finishes, as new."""

from dataclasses import dataclass

_FORTESCUE = "Fortescue, Swinerd and Stark, Spacecraft Systems Engineering, 4th edition, table 11.3"
_GILMORE = "Spacecraft Thermal Control Handbook, volume I, appendix A, as quoted by GlobalSpec"


@dataclass(frozen=True)
class Coating:
    absorptivity: float
    emissivity: float
    source: str


COATINGS = {
    "white_paint": Coating(0.26, 0.83, _FORTESCUE),  # silicone
    "white_silicate_paint": Coating(0.12, 0.90, _FORTESCUE),
    "black_paint": Coating(0.95, 0.90, _FORTESCUE),  # polyurethane
    "black_epoxy_paint": Coating(0.95, 0.85, _FORTESCUE),
    "silver_paint": Coating(0.37, 0.44, _FORTESCUE),
    "osr": Coating(0.07, 0.80, _GILMORE),  # silvered fused silica
    "osr_ito": Coating(0.07, 0.76, _GILMORE),  # with a conductive coat
    "silver_teflon": Coating(0.08, 0.78, _FORTESCUE),
    "aluminized_teflon": Coating(0.16, 0.47, _FORTESCUE),
    "aluminized_kapton": Coating(0.40, 0.63, _FORTESCUE),  # Kapton outside
    "aluminized_kapton_metal_out": Coating(0.14, 0.05, _FORTESCUE),
    "goldized_kapton_metal_out": Coating(0.25, 0.02, _FORTESCUE),
    "gold": Coating(0.25, 0.04, _FORTESCUE),
    "polished_aluminium": Coating(0.24, 0.08, _FORTESCUE),
    "polished_aluminum": Coating(0.24, 0.08, _FORTESCUE),
    "aluminium_tape": Coating(0.21, 0.04, _FORTESCUE),
    "aluminum_tape": Coating(0.21, 0.04, _FORTESCUE),
    "gaas_solar_cells": Coating(0.88, 0.80, _FORTESCUE),
    "silicon_solar_cells": Coating(0.75, 0.82, _FORTESCUE),
}
