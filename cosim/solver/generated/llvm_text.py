"""Writing traced routines as LLVM's assembly text."""

import struct
from collections.abc import Iterable

from cosim.solver.arrays import FACTORISE, IN_USE_COLUMNS, LANES, PIECE, SERVES_BELOW, SERVES_FROM
from cosim.solver.generated.interleaving import interleaved
from cosim.solver.generated.lookup_text import CONVENTION, PARTS, WIDE, array_address, lookup_helpers
from cosim.solver.generated.routines import ARRAYS, VECTOR, Routine
from cosim.solver.generated.tracing import Number, Traced
from cosim.solver.kernel.intrinsics import FRACTION_BITS, TWO_TO_THE_52

_INSTRUCTIONS = {"add": "fadd", "subtract": "fsub", "multiply": "fmul", "divide": "fdiv", "above": "fcmp ogt"}
_INTRINSICS = {"fmuladd": 3, "fabs": 1, "sqrt": 1, "sin": 1}
_ON_BITS = {
    "exponent_bits": (("lshr", FRACTION_BITS), ("or", TWO_TO_THE_52)),
    "from_exponent_bits": (("shl", FRACTION_BITS),),
}
_LONGEST_BLOCK = 300  # lines
_SUFFIXES = {"double": "f64", WIDE: f"v{LANES}f64"}


def symbol(number: int) -> str:
    return f"routine{number}"


def module_text(routines: Iterable[Routine], features: str) -> str:
    declarations = (
        f"declare {kind} @llvm.{name}.{suffix}({', '.join([kind] * count)})"
        for name, count in _INTRINSICS.items()
        for kind, suffix in _SUFFIXES.items()
    )
    likely = '!0 = !{!"branch_weights", i32 100, i32 1}'
    return "\n".join(
        [*declarations, lookup_helpers(features), *(_Writer(routine).text() for routine in routines), likely]
    )


class _Writer:
    """Each result is written just after the operands that it lacks."""

    def __init__(self, routine: Routine) -> None:
        self._routine, self._block_start = routine, 0
        self._lines: list[str] = []
        self._names: dict[Traced, str] = {}
        self._constants: dict[str, int] = {}
        self._stores: dict[Traced, list[tuple[str, int]]] = {}
        self._overwritten = {(array, place) for array, place, _ in routine.stores}

    def text(self) -> str:
        routine, lines = self._routine, self._lines
        lines.append(
            f"define void @{symbol(routine.number)}(ptr %addresses, ptr %{VECTOR}, double %number) nounwind {{"
        )
        lines += ["start:", f"%scratch = alloca {WIDE}, i32 {PARTS + 1}, align 8", *map(array_address, ARRAYS)]
        lines.append(f"%constants = load volatile ptr, ptr @constants{routine.number}.at")
        for array, place, value in routine.stores:
            if isinstance(value, Traced):
                self._stores.setdefault(value, []).append((array, place))
            else:
                self._store(array, place, value)
        stored = [result for result in routine.trace.results.values() if result in self._stores]
        # A factorisation has work enough in each row, and more at once would only overflow the registers.
        for result in stored if routine.number == FACTORISE else interleaved(stored):
            self._write_with_operands(result)
        return "\n".join([*lines, "ret void", "}", self._constants_text()])

    def _constants_text(self) -> str:
        """A table of its own, behind one register: LLVM would spend ten bytes on the address of each use."""
        name, kind = f"@constants{self._routine.number}", f"[{len(self._constants)} x {WIDE}]"
        rows = ", ".join(f"{WIDE} <{', '.join([f'double 0x{bits}'] * LANES)}>" for bits in self._constants)
        return f"{name} = private constant {kind} [{rows}], align 32\n{name}.at = private global ptr {name}"

    def _write_with_operands(self, root: Traced) -> None:
        names, stack = self._names, [root]
        while stack:
            result = stack[-1]
            waiting = [o for o in result.operands if type(o) is Traced and o not in names and not self._is_fixed(o)]
            if waiting:
                stack += waiting[::-1]
            elif stack.pop() not in names:
                if len(self._lines) - self._block_start > _LONGEST_BLOCK:
                    self._break_block()
                names[result] = self._write(result)
                for array, place in self._stores.get(result, ()):
                    self._store(array, place, result)

    def _break_block(self) -> None:
        """With a branch that is never taken, and that LLVM cannot see through. Its time grows as a block's square."""
        tag = self._block_start = len(self._lines)
        is_null = self._emit(f"icmp eq ptr {self._emit('load volatile ptr, ptr %addresses')}, null")
        self._lines += [f"br i1 {is_null}, label %never{tag}, label %on{tag}", f"never{tag}:"]
        self._lines += ["store volatile i8 0, ptr %scratch", f"br label %on{tag}", f"on{tag}:"]

    def _is_fixed(self, result: Traced) -> bool:
        """Such a value is loaded again at each use, which is cheaper than keeping it."""
        return result.kind == "load" and result.operands not in self._overwritten

    def _emit(self, instruction: str) -> str:
        name = f"%v{len(self._lines)}"
        self._lines.append(f"{name} = {instruction}")
        return name

    def _address(self, array: str, place: int) -> str:
        return self._emit(f"getelementptr inbounds double, ptr %{array}, i64 {place}")

    def _load(self, array: str, place: int) -> str:
        return self._emit(f"load double, ptr {self._address(array, place)}, align 8")

    def _splat(self, scalar: str) -> str:
        first = self._emit(f"insertelement {WIDE} poison, double {scalar}, i32 0")
        return self._emit(f"shufflevector {WIDE} {first}, {WIDE} poison, <{LANES} x i32> zeroinitializer")

    def _operand(self, value: Number, wide: bool) -> str:
        if not isinstance(value, Traced):
            bits = struct.pack(">d", value).hex()
            if not int(bits, 16):
                return "zeroinitializer"
            address = self._address("constants", LANES * self._constants.setdefault(bits, len(self._constants)))
            return self._emit(f"load {WIDE if wide else 'double'}, ptr {address}, align 8")
        name = self._names.get(value) or self._load(*value.operands)
        return self._splat(name) if wide and not value.wide else name

    def _store(self, array: str, place: int, value: Number) -> None:
        old = self._routine.trace.results.get(("load", array, place))
        if old is not None and old not in self._names:
            self._names[old] = self._load(array, place)  # before it is lost
        apart, wide = self._routine.lanes_apart, isinstance(value, Traced) and value.wide
        name = self._operand(value, wide)
        for lane in range(LANES if apart else 1):
            scalar = self._emit(f"extractelement {WIDE} {name}, i32 {lane}") if wide else name
            self._lines.append(f"store double {scalar}, ptr {self._address(array, place + lane * apart)}, align 8")

    def _write(self, result: Traced) -> str:
        kind, operands, wide = result.kind, result.operands, result.wide
        type_ = WIDE if wide else "double"
        if kind in _INSTRUCTIONS:
            first, second = (self._operand(operand, wide) for operand in operands)
            return self._emit(f"{_INSTRUCTIONS[kind]} {type_} {first}, {second}")
        if kind in _INTRINSICS:
            listed = ", ".join([f"{type_} {self._operand(operand, wide)}" for operand in operands])
            return self._emit(f"call {type_} @llvm.{kind}.{_SUFFIXES[type_]}({listed})")
        if kind == "negate":
            return self._emit(f"fneg {type_} {self._operand(operands[0], wide)}")
        if kind == "choose":
            test = f"<{LANES} x i1>" if operands[0].wide else "i1"
            then, otherwise = (self._operand(operand, wide) for operand in operands[1:])
            return self._emit(f"select {test} {self._names[operands[0]]}, {type_} {then}, {type_} {otherwise}")
        return self._write_on_bits(result, type_) if kind in _ON_BITS else self._write_access(result)

    def _write_on_bits(self, result: Traced, type_: str) -> str:
        integer = type_.replace("double", "i64")
        name = self._emit(f"bitcast {type_} {self._operand(result.operands[0], result.wide)} to {integer}")
        for instruction, number in _ON_BITS[result.kind]:
            constant = f"<{', '.join([f'i64 {number}'] * LANES)}>" if result.wide else number
            name = self._emit(f"{instruction} {integer} {name}, {constant}")
        return self._emit(f"bitcast {integer} {name} to {type_}")

    def _write_access(self, result: Traced) -> str:
        kind, operands = result.kind, result.operands
        if kind == "load":
            return self._load(*operands)
        if kind == "lanes":
            (array, place, apart), name = operands, "poison"
            for lane in range(LANES):
                name = self._emit(
                    f"insertelement {WIDE} {name}, double {self._load(array, place + lane * apart)}, i32 {lane}"
                )
            return name
        if kind == "piece":
            return self._find_piece(operands[0], self._operand(operands[1], result.wide), result.wide)
        if kind == "part":
            piece, part = operands
            if result.wide:
                return f"{self._names[piece]}.{part}"
            return self._load("tape.in_use", piece.operands[0] * IN_USE_COLUMNS + PIECE + part)
        return "%number"

    def _find_piece(self, table: int, x: str, wide: bool) -> str:
        """As `lookups.piece_at`. With lanes, it leaves the piece's parts under the name that it returns."""
        row, type_, tag = table * IN_USE_COLUMNS, WIDE if wide else "double", f"piece{len(self._lines)}"
        for column, test in ((SERVES_FROM, "oge"), (SERVES_BELOW, "olt")):
            bound = self._load("tape.in_use", row + column)
            holds = self._emit(f"fcmp {test} {type_} {x}, {self._splat(bound) if wide else bound}")
            if wide:
                holds = self._emit(f"icmp eq i{LANES} {self._emit(f'bitcast <{LANES} x i1> {holds} to i{LANES}')}, -1")
            self._lines += [f"br i1 {holds}, label %{tag}.{test}, label %{tag}.seek, !prof !0", f"{tag}.{test}:"]
        served = [self._splat(self._load("tape.in_use", row + PIECE + part)) for part in range(PARTS if wide else 0)]
        self._lines += [f"br label %{tag}.found", f"{tag}.seek:"]
        if wide:
            self._lines.append(f"store {WIDE} {x}, ptr {self._address('scratch', PARTS * LANES)}, align 8")
        helper, given = ("seek_lanes", "ptr %scratch") if wide else ("seek", f"double {x}")
        self._lines.append(f"call {CONVENTION} void @{helper}(ptr %addresses, i64 {table}, {given})")
        sought = [
            self._emit(f"load {WIDE}, ptr {self._address('scratch', n * LANES)}, align 8") for n in range(len(served))
        ]
        self._lines += [f"br label %{tag}.found", f"{tag}.found:"]
        self._block_start = len(self._lines)
        for part, (quick, slow) in enumerate(zip(served, sought, strict=True)):
            self._lines.append(f"%{tag}.{part} = phi {WIDE} [{quick}, %{tag}.olt], [{slow}, %{tag}.seek]")
        return f"%{tag}"
