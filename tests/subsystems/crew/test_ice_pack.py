"""Expected values are energy balances and closed forms. The report's own figures are validation points."""

import math

import pytest

import cosim
from subsystems.ice_pack import physics

HOUR, POUND, BTU = 3600.0, 0.45359237, 1055.05585
CHEST = 10.45 * POUND
LATENT = 10.45 * 144 * BTU
LOAD = 1500 * BTU / HOUR  # an EVA's default
SWAP = {"when": "pack.melted > 90 %", "do": "pack.swap"}
BOILING = {"mode": "boil", "inlet_temperature": "85 degF", "initial_temperature": "40 degF"}


def flows(result, label, ledger="energy"):
    return sum(flow.amount for flow in result.ledgers[ledger].flows if flow.label == label)


@pytest.mark.parametrize("psi", [8, 20, 30])
def test_a_fresh_chest_has_the_effectiveness_of_three_resistances(fly, psi):
    result = fly("10 s", pack={"inlet_temperature": "70 degF", "bladder_pressure": f"{psi} psi"})
    conductance = 8 / (1 / 312 + 1 / (100 * 0.158 * psi / 20) + 1 / 255)  # Btu/hr/degF
    heat = 240 * (1 - math.exp(-conductance / 240)) * (70 - 32) * BTU / HOUR
    assert result.channels["pack.heat"].final == pytest.approx(heat, rel=0.005)


def test_a_stopped_flow_takes_no_heat(fly):
    flow = {"steps": [["0 s", "0.48 gpm"], ["1 min", "0 gpm"]]}
    result = fly("2 min", pack={"inlet_temperature": "70 degF", "flow": flow})
    assert result.channels["pack.heat"].max > 900
    assert result.channels["pack.heat"].final == 0


def test_time_left_is_the_ice_over_the_load(fly):
    result = fly("30 min", pack={"inlet_temperature": "70 degF", "load": "400 W"})
    assert result.channels["pack.time_left"].final == pytest.approx(LATENT / 400 - 1800, rel=0.003)


def test_the_valve_follows_the_wearers_effort(fly, eva):
    effort = {"steps": [["0 s", "750 Btu/hr"], ["10 min", "2000 Btu/hr"]]}
    result = fly("30 min", eva("0 s", "1 h", metabolic=effort))
    garment = result.channels["pack.garment_temperature"]
    assert garment.max == pytest.approx(cosim.to_si("85 degF", "K"), abs=0.1)
    assert garment.final == pytest.approx(cosim.to_si("50 degF", "K"), abs=0.1)


def test_a_swap_leaves_a_gap_in_cooling(fly, eva, times):
    result = fly("90 min", eva("0 s", "2 h"), SWAP, pack={"spares": 1, "swap_time": "5 min"})
    (swap,) = times(result, "swap")
    assert swap == pytest.approx(0.9 * LATENT / LOAD, rel=0.005)
    gap = (result.time > swap + 1) & (result.time < swap + 299)
    assert gap.any()
    assert not result.series["pack.heat"][gap].any()
    assert 0.5 * LOAD * 300 < result.channels["crew.stored_heat"].max < LOAD * 300  # the garment's water takes the rest


def test_an_eva_with_no_frozen_chest_is_logged_and_stores_its_heat(fly, eva, times):
    result = fly("5 h 20 min", eva("0 s", "1 h"), eva("5 h", "1 h"))
    assert times(result, "no frozen chest") == [5 * HOUR]
    garment = 5e3 * (result.channels["pack.garment_temperature"].final - 297.6)
    assert result.channels["crew.cdr.stored_heat"].final == pytest.approx(LOAD * 1200 - garment, rel=0.02)
    assert result.verdict == "pass"


def test_chests_queue_for_the_refreezer_which_takes_their_heat(fly, eva, times):
    pack = {"spares": 1, "refreezer": "cold", "cooler": False}
    cold = {"cold": {"type": "boundary", "temperature": "-20 degC"}}
    result = fly("6 h", eva("0 s", "50 min", ["cdr", "plt"]), pack=pack, more=cold)
    each = LOAD * 3000 / (15 * 20)
    assert times(result, "refrozen") == pytest.approx([3000 + each, 3000 + 2 * each], rel=0.005)
    assert result.channels["cold.heat"].mean * 6 * HOUR == pytest.approx(2 * LOAD * 3000, rel=0.005)
    assert result.channels["pack.ice"].final == pytest.approx(2 * CHEST)


def test_the_cooler_adds_its_work(fly, eva):
    result = fly("6 h", eva("0 s", "50 min"), pack={"refreezer": "20 degC"})
    assert flows(result, "cooler") == pytest.approx(LOAD * 3000 * 30 / 263.15 / 0.3, rel=0.005)


def test_a_chest_is_reused_part_frozen(fly, eva, times):
    timeline = eva("0 s", "50 min"), eva("110 min", "1 h")
    result = fly("120 min", *timeline, pack={"refreezer": "cabin"})
    assert not times(result, "refrozen")
    assert result.channels["pack.melted"].final == pytest.approx((LOAD * 3600 - 150 * HOUR) / LATENT, abs=0.005)
    assert result.channels["pack.refreezer_heat"].final == 0


def test_one_who_waits_gets_the_chest_once_it_is_worth_taking(fly, eva, times):
    timeline = eva("0 s", "50 min"), eva("51 min", "1 h", "plt", metabolic="100 W")
    result = fly("2 h", *timeline, pack={"refreezer": "cabin"})
    assert times(result, "fitted")[1] == pytest.approx(3000 + (LOAD * 3000 - 0.75 * LATENT) / 150, rel=0.01)


def test_a_wait_that_is_given_up_does_not_swallow_the_next_chest(fly, eva, times):
    timeline = eva("0 s", "1 h"), eva("61 min", "5 min", "plt"), eva("6 h", "30 min")
    result = fly("7 h", *timeline, pack={"refreezer": "cabin"})
    assert times(result, "no frozen chest") == [61 * 60]
    assert times(result, "fitted") == [0, 6 * HOUR]


def test_an_eva_that_ends_within_a_swap_hands_both_chests_back(fly, eva, times):
    swap = {"at": "29 min", "do": "pack.swap"}
    result = fly("9 h", eva("0 s", "30 min"), swap, pack={"spares": 1, "refreezer": "cabin"})
    assert times(result, "swap") == [29 * 60]
    assert result.channels["pack.ice"].final == pytest.approx(2 * CHEST)


def test_members_who_are_out_together_share_the_chests(fly, eva, times):
    result = fly("65 min", eva("0 s", "2 h", ["cdr", "plt"]), SWAP, pack={"spares": 2})
    assert times(result, "swap") == times(result, "no frozen chest") == [pytest.approx(0.9 * LATENT / LOAD, rel=0.005)]
    assert result.channels["crew.plt.stored_heat"].final > result.channels["crew.cdr.stored_heat"].final


def test_a_failed_pump_stops_the_cooling(fly, eva):
    result = fly("20 min", eva("0 s", "1 h"), {"at": "10 min", "do": "pack.fail", "part": "pump"})
    assert result.channels["crew.stored_heat"].final == pytest.approx(LOAD * 600, rel=0.01)


def test_a_low_load_holds_the_triple_point_until_the_chest_is_dry(fly, times):
    result = fly("12 h", pack={**BOILING, "load": "300 W"})
    assert result.channels["pack.sink_temperature"].min == pytest.approx(273.16, abs=0.01)
    assert result.channels["pack.melted"].min == pytest.approx(1.0)
    assert [warning for warning in result.warnings if "triple point" in warning and "300 W" in warning]
    assert times(result, "boiled dry") == [pytest.approx(CHEST * (0.99 * 2.501e6 - 4190 * 4.44) / 300, rel=0.002)]
    assert flows(result, "boiled", "water") == pytest.approx(-0.99 * CHEST)


def test_a_boiled_chest_is_refilled_from_the_tank(fly, eva, times):
    boil = {"at": "50 min", "do": "pack.boil"}
    pack, crew = {"water": "tank", "refreezer": "cabin"}, {"water": None}
    result = fly("9 h", eva("0 s", "3 h", metabolic="500 W"), boil, pack=pack, crew=crew)
    boiled = result.channels["pack.boiled"].final
    assert boiled == pytest.approx((500 * 3 * HOUR - LATENT) / 2.501e6, rel=0.06)
    assert result.channels["tank.drawn"].final == pytest.approx(boiled)
    assert result.channels["pack.ice"].final == pytest.approx(CHEST)
    assert result.channels["crew.stored_heat"].max < 50e3


def test_slush_holds_79_percent_more_in_the_same_chest(fly):
    def lasts(material):
        return fly("1 h", pack={"material": material}).channels["pack.time_left"].final

    assert lasts("khf2_30") / lasts("water") == pytest.approx(1.79, abs=0.01)


def capacity(result, part):
    return next(found for found in result.capacities if found.part == part)


def test_the_exchanger_is_used_by_the_load_over_what_an_open_valve_gives(fly):
    wide_open = fly("10 s", pack={"inlet_temperature": "56 degF"})
    most = wide_open.channels["pack.heat"].final
    assert "pack.capacity_used" not in wide_open.channels
    for share, within in ((0.5, 0.04), (1.5, 0.002), (10, 0.002)):
        result = fly("10 s", pack={"inlet_temperature": "56 degF", "load": f"{share * most} W"})
        assert result.channels["pack.capacity_used"].final == pytest.approx(share, rel=within)
        assert capacity(result, "pack").time_over == pytest.approx(10 * (share > 1))


def test_a_stand_that_runs_out_of_ice_is_overloaded_and_then_boils(fly):
    result = fly("90 min", pack={"load": "1500 Btu/hr"})
    assert 0.9 * LATENT / LOAD < capacity(result, "pack").first_over < LATENT / LOAD
    assert capacity(result, "pack").margin == pytest.approx(-1)
    (broken,) = (limit for limit in result.limits if not limit.held)
    assert broken.meaning == "the garment's water boils"


def test_a_swap_is_no_overload(fly, eva):
    result = fly("80 min", eva("0 s", "2 h"), {"at": "40 min", "do": "pack.swap"}, pack={"spares": 1})
    assert capacity(result, "pack").margin > 0.5
    assert capacity(result, "pack.ice").margin == pytest.approx(1 - LOAD * 4800 / (2 * LATENT), abs=0.01)


@pytest.mark.parametrize("part", ["pump", "bladder"])
def test_a_dead_exchanger_reads_two(fly, eva, part):
    result = fly("15 min", eva("0 s", "1 h"), {"at": "10 min", "do": "pack.fail", "part": part})
    assert (capacity(result, "pack").margin, capacity(result, "pack").time_over) == pytest.approx((-1, 300))


def test_a_garment_flow_that_cannot_carry_the_load_shows(fly, eva):
    result = fly("10 min", eva("0 s", "1 h"), pack={"garment_flow": "24 lb/hr"})
    assert result.channels["pack.capacity_used"].final == pytest.approx(1500 / (24 * (93 - 70)), rel=0.01)


def test_the_refreezer_is_asked_for_the_melt_within_the_turnaround(fly, eva):
    pack = {"refreezer": "cabin", "turnaround": "5 h"}
    result = fly("3 h", eva("0 s", "50 min"), {"at": "2 h", "do": "pack.fail", "part": "refreezer"}, pack=pack)
    working = result.series["pack.refreezer.capacity_used"][result.time < 7000]
    assert working.max() == pytest.approx(LOAD * 3000 / (150 * 5 * HOUR), rel=0.005)
    assert result.channels["pack.refreezer.capacity_used"].final == 2


def test_waiting_chests_melt_until_they_are_not_worth_taking(fly, eva, times):
    pack = {"spares": 1, "stored_in": "20 degC", "storage_conductance": "1 W/K"}
    early, late = fly("10 h", pack=pack), fly("18 h", eva("17 h", "5 min"), pack=pack)
    assert early.channels["pack.ice"].final == pytest.approx(2 * CHEST * (1 - 20 * 10 * HOUR / LATENT), rel=1e-4)
    assert times(late, "no frozen chest") == [17 * HOUR]


def test_the_refreezer_keeps_waiting_chests_frozen(fly):
    result = fly("2 d", pack={"spares": 1, "stored_in": "20 degC", "refreezer": "cabin"})
    assert 0.94 < result.channels["pack.ice"].min / (2 * CHEST) < 0.96


def test_a_cold_locker_refreezes_a_chest_for_one_who_waits(fly, eva, times):
    pack = {"stored_in": "-10 degC", "storage_conductance": "15 W/K"}
    result = fly("2 h", eva("0 s", "50 min"), eva("51 min", "1 h", "plt", metabolic="100 W"), pack=pack)
    assert times(result, "fitted")[1] == pytest.approx(3000 + (LOAD * 3000 - 0.75 * LATENT) / 150, rel=0.01)


@pytest.mark.parametrize("ratio", [0.3, 0.6, 0.8, 0.95, 1.2])
def test_the_vents_follow_the_isentropic_nozzle(ratio):
    gamma, critical = 1.33, 0.5404
    throat = min(max(ratio, critical), 1.0)
    flux = [math.sqrt(r ** (2 / gamma) - r ** (1 + 1 / gamma)) for r in (throat, critical)]
    vented = physics.vented_flow(280.0, 1e-4, ratio * physics.saturation_pressure(280.0).value)
    assert (vented / physics.choked_flow(280.0, 1e-4)).value == pytest.approx(flux[0] / flux[1], abs=0.01)


@pytest.mark.parametrize("material", ["khf2_30", "khf2_20", "nh4hf2_50"])
def test_a_slush_chest_freezes_a_garment_that_has_no_antifreeze(fly, eva, material):
    plain = fly("2 h", eva("1 h", "30 min"), pack={"material": material})
    (broken,) = [limit for limit in plain.limits if not limit.held]
    assert broken.meaning == "the garment's water freezes"
    assert broken.first_violation == pytest.approx(HOUR + physics.FREEZING_TIME, abs=60)
    assert "give its freezing_point" in plain.warnings[0]
    guarded = fly("2 h", eva("1 h", "30 min"), pack={"material": material, "freezing_point": "-20 degC"})
    assert (guarded.held, guarded.warnings) == (True, [])


def test_a_fast_flow_through_a_slush_chest_stays_liquid(fly):
    result = fly("30 min", pack={"material": "khf2_30", "inlet_temperature": "70 degF"})
    assert (result.held, result.warnings) == (True, [])


def test_ice_from_a_deep_freezer_is_warned_of(fly, eva):
    result = fly("1 h", eva("0 h", "30 min"), pack={"initial_temperature": "-30 degC"})
    assert result.held
    assert "would freeze" in result.warnings[0]


def test_the_vents_pass_nothing_in_air():
    stand = {"duration": "10 min", "subsystems": {"pack": {"type": "ice_pack", **BOILING, "load": "500 W"}}}
    result = cosim.run(stand | {"ambient": {"temperature": "20 degC", "pressure": "1 atm"}})
    assert result.channels["pack.boiled"].final == 0
    assert result.channels["pack.capacity_used"].final == pytest.approx(2)
    assert "vents are open in air" in result.warnings[0]
