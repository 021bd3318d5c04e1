/* Tosses a coin up to three times, until it shows 1. A second qubit then gets
   the opposite value. */
OPENQASM 3.0;
include "stdgates.inc";
qubit[2] q;
bit[2] c;
for int _ in [1:3] {
  if (!c[0]) {
    h q[0];
    c[0] = measure q[0];
  }
}
negctrl @ x q[0], q[1];
c[1] = measure q[1];
