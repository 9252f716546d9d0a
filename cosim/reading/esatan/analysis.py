"""From a deck's file to the one analysis that a mission can fly: its network, its start and its length."""

from dataclasses import dataclass, field, replace

from cosim.errors import Place
from cosim.reading.esatan.curves import Curve
from cosim.reading.esatan.deck import Deck, read_deck
from cosim.reading.esatan.evaluation import evaluate
from cosim.reading.esatan.expressions import parse_expression
from cosim.reading.esatan.logic import Logic, carried_between_steps, subroutines_of
from cosim.reading.esatan.network import Lump, Network, network_of
from cosim.reading.esatan.source import Omission, Source, Statement, read_source
from cosim.reading.esatan.state import State, as_number
from cosim.reading.input_files import Files

STEADY_SOLVERS = ("SOLVFM", "SOLVIT", "SOLVSM", "SOLVCG")
TRANSIENT_SOLVERS = ("SLCRNC", "SLFWBK", "SLFRWD", "SLGEAR", "SLGRDJ")
_CYCLIC_SOLVER = "SOLCYC"
_UNSTATED_DURATION = 3600.0  # s: a steady state has no length


@dataclass
class Analysis:
    name: str
    network: Network = field(default_factory=Network)
    duration: float = _UNSTATED_DURATION
    is_steady: bool = False  # at its start
    period: float | None = None  # over which its start repeats
    steady_loads: dict[int, Lump] = field(default_factory=dict)  # the nodes whose loads differ once it has settled
    omissions: list[Omission] = field(default_factory=list)


def read_analysis(path: str, files: Files) -> Analysis:
    """Raises InputError."""
    source = read_source(path, files)
    return _Execution(source, read_deck(source, files.resolve(path))).follow(Place(files.resolve(path)))


class _Execution:
    def __init__(self, source: Source, deck: Deck) -> None:
        self._source, self._state = source, State(deck, source.omissions)
        self._routines = subroutines_of(source.blocks["SUBROUTINES"])
        self._analysis, self._stage = Analysis(source.name.strip()), ""

    def follow(self, file: Place) -> Analysis:
        state, blocks, analysis = self._state, self._source.blocks, self._analysis
        logic = Logic(state, self._routines, self._solve)
        logic.read(blocks["INITIAL"])
        logic.read(blocks["EXECUTION"])
        if not self._stage:
            state.omit(Statement(file, "$EXECUTION"), "it calls no solver that is read, so the mission lasts 1 h")
            analysis.network = self._network("", analysis.duration)
        if not 0 <= state.number("TABS") < 274:
            Statement(file, "TABS").refuse("only decks in SI, with temperatures in degC or K, are read.")
        for node in (node for node in state.deck.nodes.values() if node.status == "X"):
            state.omit(node.statement, "an inactive node, with its conductors", matters=False)
        places = {(omission.statement, omission.reason): omission for omission in self._source.omissions}
        analysis.omissions = sorted(places.values(), key=lambda o: (o.statement.place.file, o.statement.place.line))
        return analysis

    def _solve(self, statement: Statement, solver: str, arguments: list[str]) -> bool:
        state, analysis = self._state, self._analysis
        span = state.number("TIMEND") - state.number("TIMEO")
        if solver not in (*STEADY_SOLVERS, *TRANSIENT_SOLVERS, _CYCLIC_SOLVER):
            return False
        if solver in TRANSIENT_SOLVERS and span <= 0 and self._stage:
            state.omit(statement, "a transient of no length", matters=False)
        elif self._stage == "transient" or (self._stage and solver in STEADY_SOLVERS):
            state.omit(statement, "only the first analysis is carried over")
        elif solver in STEADY_SOLVERS:
            self._stage, analysis.is_steady, analysis.network = "steady", True, self._network(solver, 0.0)
        elif solver == _CYCLIC_SOLVER:
            analysis.period = analysis.duration = self._period(statement, arguments)
            self._stage, analysis.is_steady = "cyclic", False
            analysis.network = self._network(solver, analysis.period)
        elif span <= 0:
            statement.refuse("TIMEND is not after the start. Set it.")
        else:
            self._transient(statement, solver, span)
        state.has_solved = True
        return True

    def _transient(self, statement: Statement, solver: str, span: float) -> None:
        analysis = self._analysis
        if self._stage:
            before = analysis.network
            now = self._network(solver, 0.0 if analysis.is_steady else analysis.period or 0.0)
            if analysis.is_steady and _differ_in_loads_alone(before, now):
                analysis.steady_loads = {n: lump for n, lump in before.lumps.items() if lump != now.lumps[n]}
            elif now != before:
                start = "steady" if analysis.is_steady else "periodic"
                self._state.omit(statement, f"its start is {start} under its own loads, not those of the solver before")
        self._stage, analysis.duration, analysis.network = "transient", span, self._network(solver, span)

    def _period(self, statement: Statement, arguments: list[str]) -> float:
        try:
            if len(arguments) > 3 and (period := as_number(evaluate(parse_expression(arguments[3]), self._state))) > 0:
                return period
        except ValueError:
            pass
        statement.refuse("its fourth argument must be the period.")

    def _network(self, solver: str, span: float) -> Network:
        """What the blocks that run at every step make of the deck, over so many seconds."""
        blocks, outer = self._source.blocks, self._state
        outer.spend(20 * (len(outer.deck.nodes) + len(outer.deck.conductors)))
        state, start = outer.branch(), outer.number("TIMEO")
        state.clock = Curve((0.0, span), (start, start + span)) if span else start
        state.follows_temperatures = True
        state.names |= {"MODULE": solver, "SOLVER": "SS" if solver in STEADY_SOLVERS else "TR"}
        state.unsure |= carried_between_steps(blocks["VARIABLES1"], self._routines)
        logic = Logic(state, self._routines, lambda *_: False)
        logic.read(blocks["VARIABLES2"], is_sure=False)
        logic.read(blocks["OUTPUTS"], is_sure=False)
        logic.read(blocks["VARIABLES1"])
        return network_of(state)


def _differ_in_loads_alone(first: Network, second: Network) -> bool:
    """A boundary's temperature counts as a load."""

    def unloaded(network: Network) -> Network:
        lumps = {number: replace(lump, power=0.0, temperature=0.0) for number, lump in network.lumps.items()}
        return replace(network, lumps=lumps)

    return unloaded(first) == unloaded(second)
