// The gates that need no definition. They have Qiskit's matrices, except that
// U, u2 and u3 have the global phases that OpenQASM 3 specifies. A global phase
// matters only under a control.
//
// Each is written with one primitive that only these texts may use:
// `_controlled(theta, phi, lambda, gamma) controls..., target` applies
// exp(i * gamma) times Qiskit's U(theta, phi, lambda) where all the controls
// are 1.

#ifndef CFLOBDD_QUANTUM_INTERNAL_LIBRARY_H_
#define CFLOBDD_QUANTUM_INTERNAL_LIBRARY_H_

namespace cflobdd::internal::quantum {

inline constexpr char kLanguageGates[] = R"(
gate U(theta, phi, lambda) t {
  _controlled(theta, phi, lambda, 0) t; gphase(theta/2);
}
gate CX c, t { _controlled(pi, 0, pi, 0) c, t; }
)";

// What `include "qelib1.inc";` defines, and with the next text "stdgates.inc".
inline constexpr char kQelibGates[] = R"(
gate u3(theta, phi, lambda) t {
  _controlled(theta, phi, lambda, 0) t; gphase(-phi/2); gphase(-lambda/2);
}
gate u2(phi, lambda) t { u3(pi/2, phi, lambda) t; }
gate u1(lambda) t { _controlled(0, 0, lambda, 0) t; }
gate id t { }
gate x t { _controlled(pi, 0, pi, 0) t; }
gate y t { _controlled(pi, pi/2, pi/2, 0) t; }
gate z t { _controlled(0, 0, pi, 0) t; }
gate h t { _controlled(pi/2, 0, pi, 0) t; }
gate s t { _controlled(0, 0, pi/2, 0) t; }
gate sdg t { _controlled(0, 0, -pi/2, 0) t; }
gate t t { _controlled(0, 0, pi/4, 0) t; }
gate tdg t { _controlled(0, 0, -pi/4, 0) t; }
gate rx(theta) t { _controlled(theta, -pi/2, pi/2, 0) t; }
gate ry(theta) t { _controlled(theta, 0, 0, 0) t; }
gate rz(lambda) t { _controlled(0, 0, lambda, 0) t; gphase(-lambda/2); }
gate cx c, t { _controlled(pi, 0, pi, 0) c, t; }
gate cy c, t { _controlled(pi, pi/2, pi/2, 0) c, t; }
gate cz c, t { _controlled(0, 0, pi, 0) c, t; }
gate ch c, t { _controlled(pi/2, 0, pi, 0) c, t; }
gate ccx b, c, t { _controlled(pi, 0, pi, 0) b, c, t; }
gate crz(lambda) c, t { _controlled(0, 0, lambda, -lambda/2) c, t; }
gate cu1(lambda) c, t { _controlled(0, 0, lambda, 0) c, t; }
gate cu3(theta, phi, lambda) c, t { _controlled(theta, phi, lambda, 0) c, t; }
)";

// These are there without an include, and a file may define any of their names
// for itself. Those that start with "mc" take any number of controls.
inline constexpr char kFurtherGates[] = R"(
gate u0(length) t { }
gate delay(length) t { }
gate u(theta, phi, lambda) t { _controlled(theta, phi, lambda, 0) t; }
gate p(lambda) t { _controlled(0, 0, lambda, 0) t; }
gate sx t { _controlled(pi/2, -pi/2, pi/2, 0) t; gphase(pi/4); }
gate sxdg t { _controlled(-pi/2, -pi/2, pi/2, 0) t; gphase(-pi/4); }
gate swap a, b { CX a, b; CX b, a; CX a, b; }
gate cswap c, a, b { CX b, a; _controlled(pi, 0, pi, 0) c, a, b; CX b, a; }
gate crx(theta) c, t { _controlled(theta, -pi/2, pi/2, 0) c, t; }
gate cry(theta) c, t { _controlled(theta, 0, 0, 0) c, t; }
gate cp(lambda) c, t { _controlled(0, 0, lambda, 0) c, t; }
gate csx c, t { _controlled(pi/2, -pi/2, pi/2, pi/4) c, t; }
gate cu(theta, phi, lambda, gamma) c, t {
  _controlled(theta, phi, lambda, gamma) c, t;
}
gate rxx(theta) a, b { CX a, b; u(theta, -pi/2, pi/2) a; CX a, b; }
gate rzz(theta) a, b { CX a, b; p(theta) b; CX a, b; gphase(-theta/2); }
gate rccx a, b, t { cp(pi) a, t; _controlled(pi, 0, pi, pi/2) a, b, t; }
gate rc3x a, b, c, t {
  _controlled(0, 0, pi, pi/2) a, b, t;
  _controlled(pi, 0, pi, pi/2) a, b, c, t;
}
gate rcccx a, b, c, t { rc3x a, b, c, t; }
gate c3x a, b, c, t { _controlled(pi, 0, pi, 0) a, b, c, t; }
gate c3sqrtx a, b, c, t { _controlled(pi/2, -pi/2, pi/2, pi/4) a, b, c, t; }
gate c4x a, b, c, d, t { _controlled(pi, 0, pi, 0) a, b, c, d, t; }
gate phase(lambda) t { p(lambda) t; }
gate cu2(phi, lambda) c, t { _controlled(pi/2, phi, lambda, 0) c, t; }
gate r(theta, phi) t { p(-phi) t; u(theta, -pi/2, pi/2) t; p(phi) t; }
gate ryy(theta) a, b { sx a; sx b; rzz(theta) a, b; sxdg a; sxdg b; }
gate rzx(theta) a, b { u(pi/2, 0, pi) b; rzz(theta) a, b; u(pi/2, 0, pi) b; }
gate ecr a, b { p(pi/2) a; sx b; CX a, b; u(pi, 0, pi) a; gphase(-pi/4); }
gate iswap a, b { swap a, b; p(pi/2) a; p(pi/2) b; cp(pi) a, b; }
gate iswapdg a, b { inv @ iswap a, b; }
gate dcx a, b { CX a, b; CX b, a; }
gate xx_plus_yy(theta, beta) a, b {
  CX b, a; ctrl @ r(theta, beta) a, b; CX b, a;
}
gate xx_minus_yy(theta, beta) a, b {
  CX b, a; negctrl @ r(theta, beta) a, b; CX b, a;
}
gate mcx t { u(pi, 0, pi) t; }
gate mcx_gray t { mcx t; }
gate mcz t { p(pi) t; }
gate mcp(lambda) t { p(lambda) t; }
gate mcphase(lambda) t { p(lambda) t; }
gate mcu1(lambda) t { p(lambda) t; }
)";

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_LIBRARY_H_
