OPENQASM 3.0;
include "stdgates.inc";
gate twist(t) a, b { ctrl @ rz(t / 2) a, b; gphase(-t); }
qubit[3] q;
bit[2] c;
for int i in [0:1] { h q[i]; }
inv @ pow(2) @ twist(0.02454369260617026) q[0], q[2];
c[0] = measure q[0];
if (c[0] != 1) { negctrl @ x q[1], q[2]; } else { reset q[1]; }
/* The end. */ c[1] = measure q[2];
