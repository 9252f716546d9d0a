"""Evaluating the tape of operations, and its derivatives. Like `operations`, this is also traced."""

from cosim.network import signals as op
from cosim.solver.arrays import (
    END_INPUT,
    END_OUTPUT,
    FIRST_INPUT,
    FIRST_OUTPUT,
    FIRST_WEIGHT,
    FOR_BOTH,
    FOR_PROBES,
    FOR_RATES,
    HELD,
    Array,
    Jacobian,
    Model,
    Tape,
)
from cosim.solver.kernel.intrinsics import fma
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.lookups import piece_at
from cosim.solver.kernel.operations import cubic, cubic_slope, operate, partials


@inlined
def first_moving(tape: Tape) -> int:
    """The slot after the last that is held."""
    run = tape.sections[FOR_BOTH]
    return tape.runs[run, 1] if run < len(tape.runs) else len(tape.operands)


@inlined
def _operate_on(v: Array, of: Array, operation: int, first: int, end: int) -> None:
    for i in range(first, end):
        v[i] = operate(operation, v[of[i, 0]], v[of[i, 1]], v[of[i, 2]])


@compiled
def apply_map(tape: Tape, index: int) -> tuple[int, int]:
    """Returns its outputs' slots. It goes by columns, so that vectors can serve and no sum changes its order."""
    record, values = tape.maps[index], tape.values
    outputs, weights = values[record[FIRST_OUTPUT] : record[END_OUTPUT]], tape.gradient[record[FIRST_WEIGHT] :]
    inputs = tape.map_inputs[record[FIRST_INPUT] : record[END_INPUT]]
    for row in range(len(outputs)):
        outputs[row] = 0.0
    for column in range(len(inputs)):
        given, factors = values[inputs[column]], weights[column * len(outputs) :]
        for row in range(len(outputs)):
            outputs[row] = fma(factors[row], given, outputs[row])
    return record[FIRST_OUTPUT], record[END_OUTPUT]


@inlined
def evaluate_run(tape: Tape, operation: int, first: int, end: int) -> None:  # noqa: C901
    """The commonest operations are named, so that each gets a loop with no other in it."""
    v, of, in_use = tape.values, tape.operands, tape.in_use
    if operation == op.MULTIPLY:
        _operate_on(v, of, unsigned(op.MULTIPLY), first, end)
    elif operation == op.ADD:
        _operate_on(v, of, unsigned(op.ADD), first, end)
    elif operation == op.SUBTRACT:
        _operate_on(v, of, unsigned(op.SUBTRACT), first, end)
    elif operation == op.DIVIDE:
        _operate_on(v, of, unsigned(op.DIVIDE), first, end)
    elif operation == op.MAXIMUM:
        _operate_on(v, of, unsigned(op.MAXIMUM), first, end)
    elif operation == op.CONDUCT:
        _operate_on(v, of, unsigned(op.CONDUCT), first, end)
    elif operation == op.RADIATE:
        _operate_on(v, of, unsigned(op.RADIATE), first, end)
    elif operation == op.TABLE:
        for i in range(first, end):
            x = v[of[i, 0]] - v[of[i, 1]]
            v[i] = cubic(piece_at(tape, in_use, of[i, 2], x), x)
    elif operation == op.MAP:
        for i in range(first, end):
            apply_map(tape, unsigned(of[i, 2]))
    else:
        _operate_on(v, of, operation, first, end)


@compiled
def evaluate_section(tape: Tape, section: int) -> None:
    runs = tape.runs
    for run in range(tape.sections[section], tape.sections[section + 1]):
        evaluate_run(tape, unsigned(runs[run, 0]), unsigned(runs[run, 1]), unsigned(runs[run, 2]))


@compiled
def evaluate_held(m: Model) -> None:
    """Work out all that stays the same until the next breakpoint, flip or event."""
    evaluate_section(m.tape, HELD)
    values, steady, terms, weights = m.tape.values, m.rates.steady, m.rates.steady_terms, m.rates.steady_weights
    for state in range(len(steady)):
        steady[state] = 0.0
    for term in range(len(terms)):
        steady[terms[term, 0]] += weights[term] * values[terms[term, 1]]


@compiled
def add_rates(m: Model, out: Array) -> None:
    """Add the terms that are not held, at the states and the time in the tape."""
    evaluate_section(m.tape, FOR_BOTH)
    evaluate_section(m.tape, FOR_RATES)
    values, rows, slots, weights = m.tape.values, m.rates.rows, m.rates.slots, m.rates.weights
    for row in range(len(rows)):
        rate = out[rows[row, 0]]
        for term in range(unsigned(rows[row, 1]), unsigned(rows[row, 2])):
            rate = fma(weights[term], values[slots[term]], rate)
        out[rows[row, 0]] = rate


@inlined
def _differentiate_run(gradient: Array, v: Array, of: Array, operation: int, first: int, end: int) -> None:
    for i in range(first, end):
        a, b, c = partials(operation, v[of[i, 0]], v[of[i, 1]], v[of[i, 2]], v[i])
        gradient[unsigned(3 * i)], gradient[unsigned(3 * i + 1)], gradient[unsigned(3 * i + 2)] = a, b, c


@compiled
def _differentiate(tape: Tape) -> None:
    """Each operation's partials, at the values that the tape was last evaluated at."""
    v, of, runs, in_use, gradient = tape.values, tape.operands, tape.runs, tape.in_use, tape.gradient
    for run in range(tape.sections[FOR_BOTH], tape.sections[FOR_PROBES]):
        operation, first, end = unsigned(runs[run, 0]), unsigned(runs[run, 1]), unsigned(runs[run, 2])
        if operation == op.TABLE:
            for i in range(first, end):
                x = v[of[i, 0]] - v[of[i, 1]]
                gradient[unsigned(3 * i)] = cubic_slope(piece_at(tape, in_use, of[i, 2], x), x)
        elif operation == op.MULTIPLY:
            _differentiate_run(gradient, v, of, unsigned(op.MULTIPLY), first, end)
        elif operation == op.CONDUCT:
            _differentiate_run(gradient, v, of, unsigned(op.CONDUCT), first, end)
        elif op.SUBTRACT < operation < op.TABLE:
            _differentiate_run(gradient, v, of, operation, first, end)


@inlined
def chain_product(outer: float, inner: float, plus: float) -> float:
    """A zero wins, because the branch that `where` did not take may be infinite."""
    product: float = fma(outer, inner, plus)
    return product if (outer != 0.0) & (inner != 0.0) else plus


@inlined
def _assemble(jacobian: Jacobian, gradient: Array) -> None:
    chain, matrix, entries, weights = jacobian.chain, jacobian.matrix, jacobian.entries, jacobian.entry_weights
    for i in range(len(chain)):
        gradient[chain[i, 0]] = chain_product(gradient[chain[i, 1]], gradient[chain[i, 2]], gradient[chain[i, 3]])
    for i in range(len(matrix)):
        matrix[i] = 0.0
    for i in range(len(entries)):
        matrix[entries[i, 0]] = fma(weights[i], gradient[entries[i, 1]], matrix[entries[i, 0]])


@compiled
def linearise(m: Model, out: Array) -> None:
    """As `add_rates`, and fill the Jacobian."""
    add_rates(m, out)
    _differentiate(m.tape)
    _assemble(m.jacobian, m.tape.gradient)


@compiled
def probe(m: Model, within: Array, out: Array) -> None:
    """Every probe, from the states that they read and the time."""
    values, slots = m.tape.values, m.probes.slots
    for state in range(len(within) - 1):
        values[state] = within[state]
    values[len(m.rates.capacity)] = within[len(within) - 1]
    evaluate_section(m.tape, FOR_BOTH)
    evaluate_section(m.tape, FOR_PROBES)
    for index in range(len(slots)):
        out[index] = values[slots[index]]
