"""The search of `kernel.lookups.seek` in LLVM's assembly text, for one value and for lanes.

Called as an ordinary function, it would make the code around every lookup give up its registers.
"""

import platform
import sys

from cosim.network.tables import COLUMNS, JOINT, KNOT
from cosim.solver.arrays import IN_USE_COLUMNS, LANES, PIECE, SERVES_BELOW, SERVES_FROM, TABLE_RECORD
from cosim.solver.generated.routines import ARRAYS

WIDE = f"<{LANES} x double>"
PARTS = JOINT  # of a piece: its knot and coefficients
CONVENTION = "preserve_allcc" if platform.machine() == "x86_64" and sys.platform == "linux" else "ccc"
_ROW = f"[{COLUMNS} x double], ptr %tape.pieces"


def array_address(name: str) -> str:
    """Loads it into the register of that name."""
    return (
        f"%{name}.at = getelementptr ptr, ptr %addresses, i64 {ARRAYS.index(name)}\n%{name} = load ptr, ptr %{name}.at"
    )


def lookup_helpers(features: str) -> str:
    """`seek_lanes` finds its values after the parts in `scratch`, and leaves each lane's parts there."""
    one = [_begin("seek", "double %x0"), _walk(0), _finish(0)]
    lanes = [_begin("seek_lanes", "ptr %scratch")]
    for lane in range(LANES):
        lanes += [f"%x{lane}.at = getelementptr double, ptr %scratch, i64 {PARTS * LANES + lane}"]
        lanes += [f"%x{lane} = load double, ptr %x{lane}.at", _walk(lane)]
    for part in range(PARTS):
        vector = "poison"
        for lane in range(LANES):
            lanes.append(_read(f"part{part}.{lane}", f"%row{lane + 1}", part))
            lanes.append(f"%lanes{part}.{lane} = insertelement {WIDE} {vector}, double %part{part}.{lane}, i32 {lane}")
            vector = f"%lanes{part}.{lane}"
        lanes.append(f"%out{part} = getelementptr {WIDE}, ptr %scratch, i64 {part}")
        lanes.append(f"store {WIDE} {vector}, ptr %out{part}, align 8")
    if CONVENTION != "ccc":
        features += ",-vzeroupper"  # which would clear the very registers that are to be preserved
    attributes = f'attributes #0 = {{ nounwind noinline "target-features"="{features}" }}'
    return "\n".join([*one, *lanes, _finish(LANES - 1), attributes])


def _read(name: str, row: str, column: int) -> str:
    return f"%{name}.at = getelementptr {_ROW}, i64 {row}, i64 {column}\n%{name} = load double, ptr %{name}.at"


def _begin(name: str, parameter: str) -> str:
    lines = [f"define internal {CONVENTION} void @{name}(ptr %addresses, i64 %table, {parameter}) #0 {{"]
    lines += ["walked0:", *map(array_address, ("tape.tables", "tape.pieces", "tape.in_use"))]
    fields = TABLE_RECORD.names or ()
    for register, field in (("low", "low"), ("high", "high"), ("row0", "cursor")):
        place = f"[{len(fields)} x i64], ptr %tape.tables, i64 %table, i64 {fields.index(field)}"
        lines += [f"%{field}.at = getelementptr {place}", f"%{register} = load i64, ptr %{field}.at"]
    return "\n".join(lines)


def _walk(n: int) -> str:
    """From the row `row{n}` to the row `row{n + 1}`, which holds `x{n}`."""
    return f"""br label %up{n}
up{n}:
%upper{n} = phi i64 [%row{n}, %walked{n}], [%next{n}, %ahead{n}]
%next{n} = add i64 %upper{n}, 1
%more{n} = icmp slt i64 %next{n}, %high
br i1 %more{n}, label %ahead{n}, label %down{n}
ahead{n}:
{_read(f"end{n}", f"%next{n}", KNOT)}
%beyond{n} = fcmp oge double %x{n}, %end{n}
br i1 %beyond{n}, label %up{n}, label %down{n}
down{n}:
%row{n + 1} = phi i64 [%upper{n}, %up{n}], [%upper{n}, %ahead{n}], [%previous{n}, %behind{n}]
%less{n} = icmp sgt i64 %row{n + 1}, %low
br i1 %less{n}, label %behind{n}, label %walked{n + 1}
behind{n}:
%previous{n} = sub i64 %row{n + 1}, 1
{_read(f"knot{n}", f"%row{n + 1}", KNOT)}
%before{n} = fcmp olt double %x{n}, %knot{n}
br i1 %before{n}, label %down{n}, label %walked{n + 1}
walked{n + 1}:"""


def _finish(n: int) -> str:
    """Put the row that walk n found into use."""
    row = f"%row{n + 1}"
    lines = [f"store i64 {row}, ptr %cursor.at", *(_read(f"found{part}", row, part) for part in range(PARTS))]
    lines += [f"%after = add i64 {row}, 1", "%inner = icmp slt i64 %after, %high"]
    lines += [f"%edge = select i1 %inner, i64 %after, i64 {row}", _read("end", "%edge", KNOT)]
    lines += ["%below = select i1 %inner, double %end, double 0x7FF0000000000000"]
    lines += [f"%from = select i1 %less{n}, double %found{KNOT}, double 0xFFF0000000000000"]
    columns = {SERVES_FROM: "from", SERVES_BELOW: "below"} | {PIECE + part: f"found{part}" for part in range(PARTS)}
    for column, name in columns.items():
        lines.append(
            f"%use{column} = getelementptr [{IN_USE_COLUMNS} x double], ptr %tape.in_use, i64 %table, i64 {column}"
        )
        lines.append(f"store double %{name}, ptr %use{column}")
    return "\n".join([*lines, "ret void", "}"])
