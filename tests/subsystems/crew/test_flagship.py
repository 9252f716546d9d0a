"""The whole chain: a crew's work, through ice, loops and boiler, to the water that they drink."""

import pytest

import cosim

HOUR, BTU_PER_LB = 3600.0, 2326.0
AWAKE = 329 / 3.6 + 1.177 / 60e3 * 2.42e6


def boiled(*timeline):
    """Under so warm a sink the boiler has all of the cabin loop's load, all the time."""
    subsystems = {
        "cabin": {"type": "node", "capacity": "300 kJ/K", "initial_temperature": "70 degF", "power": "400 W"},
        "potable": {"type": "tank", "initial_mass": "100 kg"},
        "crew": {"type": "crew", "members": ["cdr", "plt"], "cabin": "cabin", "water": "potable"},
        "pack": {"type": "ice_pack", "spares": 3},
        "loops": {
            "type": "dual_loop",
            "scale": 8,
            "cabin": "cabin",
            "water": "potable",
            "fuel_cell_load": "800 W",
            "sink_temperature": "10 degF",
            "gma_parts": ["pack"],
        },
    }
    swap = {"when": "pack.melted > 85 %", "do": "pack.swap"}
    result = cosim.run({"duration": "30 h", "subsystems": subsystems, "timeline": [swap, *timeline]})
    assert result.channels["pack.ice"].final == pytest.approx(result.channels["pack.ice"].max)
    return result


def test_one_more_eva_raises_the_boilers_water_as_an_energy_balance_says():
    eva = {"at": "4 h", "for": "3 h", "do": "crew.eva", "member": "cdr", "metabolic": "450 W", "cooling": "pack"}
    without, with_eva = boiled(), boiled(eva)

    work_outside = (450 - AWAKE) * 3 * HOUR
    cooler = with_eva.channels["pack.cooler_power"].mean * 30 * HOUR
    # The cooler lifts the EVA's heat from -10 degC to coolant between 45 and 70 degF, at 30 % of Carnot.
    assert 17 < cooler / (450 * 3 * HOUR) * 263.15 * 0.3 < 31
    expected = (work_outside + cooler) / (0.9 * 1070 * BTU_PER_LB)

    def rise(channel):
        return with_eva.channels[channel].final - without.channels[channel].final

    assert rise("loops.boiler_water") == pytest.approx(expected, rel=0.01)
    assert rise("potable.mass") == pytest.approx(-expected, rel=0.01)


def test_the_flagship_holds_with_every_system_at_work():
    result = cosim.run("crewed-14-day", history=False)
    assert result.held
    assert not result.warnings
    happened = {(entry.source, entry.event) for entry in result.events}
    assert happened >= {
        *(("crew", event) for event in ("meal", "sleep", "exercise", "eva")),
        *(("pack", event) for event in ("swap", "refrozen")),
        ("loops.boiler", "on"),
        ("loops.pump", "standby takes over"),
        ("recorder", "melting"),
        ("shield", "landed"),
    }
    assert ("pack", "no frozen chest") not in happened
    assert result.channels["recorder.melted"].final > 1 / 3
    assert all(limit.first_violation is None for limit in result.limits if not limit.allow)
    assert max(ledger.imbalance for ledger in result.ledgers.values()) < 1e-9
    water = {flow.label: flow.amount for flow in result.ledgers["water"].flows}
    assert water["recovered"] == pytest.approx(water["vapour"], abs=0.3)
    drawing = {flow.subsystem for flow in result.ledgers["electricity"].flows if flow.label == "drawn"}
    assert drawing >= {"cabin", "flight_computer", "loops.pump", "pack", "recorder"}
    assert result.channels["entry_battery.charge"].final < 0.9
    assert result.channels["heat_sponge.stored"].final > 0


def test_the_aged_radiator_breaks_only_the_water_reserve_and_only_with_a_crew_to_drink():
    result = cosim.run("crewed-14-day-aged", tolerance="0.2 K", history=False)
    assert [limit.channel for limit in result.limits if not limit.held] == ["potable.mass"]
    water = {flow.label: flow.amount for flow in result.ledgers["water"].flows}
    assert -water["boiled"] < water["made"] + water["recovered"] < -water["boiled"] - water["drunk"]
