"""GUAVA's MinimumWeight as a peer. The protocol is that of ../src/bench/protocol.rs.

Arguments: seconds, 1, "distance", q, k, n, where q is 2 or 3. The input is a generator matrix.
"""

import struct
import subprocess
import sys
from array import array

# MinimumWeight runs a program of its own, so the time is that of the clock on the wall. A code
# remembers its distance, so each run gets a new one.
SCRIPT = """
if LoadPackage("guava") <> true then QuitGap(1); fi;
if Filename(DirectoriesPackagePrograms("guava"), "minimum-weight") = fail then QuitGap(1); fi;
field := GF({order});; rows := {rows} * One(field);; runs := 0;; spent := 0;;
repeat
    code := GeneratorMatCode(rows, field);
    start := NanosecondsSinceEpoch();
    distance := MinimumWeight(code);
    spent := spent + NanosecondsSinceEpoch() - start;
    runs := runs + 1;
until spent >= {nanoseconds};
Print("\\n", distance, " ", QuoInt(spent, runs), "\\n");
QuitGap(0);
"""


def main() -> None:
    budget, _, _, *numbers = sys.argv[1:]
    order, dimension, length = (int(number) for number in numbers)
    labels = array("H", sys.stdin.buffer.read()).tolist()
    rows = [labels[i * length :][:length] for i in range(dimension)]
    script = SCRIPT.format(order=order, rows=rows, nanoseconds=int(float(budget) * 1e9))

    command = ["gap", "-q", "--quitonbreak"]
    output = subprocess.check_output(command, input=script, text=True)
    distance, nanoseconds = (int(number) for number in output.split()[-2:])
    sys.stdout.buffer.write(struct.pack("=dQH", nanoseconds / 1e9, 1, distance))


if __name__ == "__main__":
    main()
