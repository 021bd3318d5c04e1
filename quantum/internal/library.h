// The gates that need no definition. They have Qiskit's matrices, up to a phase
// of the whole state, which no OpenQASM 2 program can observe.
//
// Each is written with one primitive that only these texts may use:
// `_controlled(theta, phi, lambda, gamma) controls..., target` applies
// exp(i * gamma) * U(theta, phi, lambda) where all the controls are 1.

#ifndef CFLOBDD_QUANTUM_INTERNAL_LIBRARY_H_
#define CFLOBDD_QUANTUM_INTERNAL_LIBRARY_H_

namespace cflobdd::internal::quantum {

inline constexpr char kLanguageGates[] = R"(
gate U(theta, phi, lambda) t { _controlled(theta, phi, lambda, 0) t; }
gate CX c, t { _controlled(pi, 0, pi, 0) c, t; }
)";

// What `include "qelib1.inc";` defines.
inline constexpr char kQelibGates[] = R"(
gate u3(theta, phi, lambda) t { _controlled(theta, phi, lambda, 0) t; }
gate u2(phi, lambda) t { _controlled(pi/2, phi, lambda, 0) t; }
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
gate rz(lambda) t { _controlled(0, 0, lambda, 0) t; }
gate cx c, t { _controlled(pi, 0, pi, 0) c, t; }
gate cy c, t { _controlled(pi, pi/2, pi/2, 0) c, t; }
gate cz c, t { _controlled(0, 0, pi, 0) c, t; }
gate ch c, t { _controlled(pi/2, 0, pi, 0) c, t; }
gate ccx b, c, t { _controlled(pi, 0, pi, 0) b, c, t; }
gate crz(lambda) c, t { _controlled(0, 0, lambda, -lambda/2) c, t; }
gate cu1(lambda) c, t { _controlled(0, 0, lambda, 0) c, t; }
gate cu3(theta, phi, lambda) c, t { _controlled(theta, phi, lambda, 0) c, t; }
)";

// Qiskit's additions are there without an include, and a file may define any of
// their names for itself.
inline constexpr char kQiskitGates[] = R"(
gate u0(length) t { }
gate delay(length) t { }
gate u(theta, phi, lambda) t { _controlled(theta, phi, lambda, 0) t; }
gate p(lambda) t { _controlled(0, 0, lambda, 0) t; }
gate sx t { _controlled(pi/2, -pi/2, pi/2, 0) t; }
gate sxdg t { _controlled(-pi/2, -pi/2, pi/2, 0) t; }
gate swap a, b { CX a, b; CX b, a; CX a, b; }
gate cswap c, a, b { CX b, a; _controlled(pi, 0, pi, 0) c, a, b; CX b, a; }
gate crx(theta) c, t { _controlled(theta, -pi/2, pi/2, 0) c, t; }
gate cry(theta) c, t { _controlled(theta, 0, 0, 0) c, t; }
gate cp(lambda) c, t { _controlled(0, 0, lambda, 0) c, t; }
gate csx c, t { _controlled(pi/2, -pi/2, pi/2, pi/4) c, t; }
gate cu(theta, phi, lambda, gamma) c, t {
  _controlled(theta, phi, lambda, gamma) c, t;
}
gate rxx(theta) a, b { CX a, b; U(theta, -pi/2, pi/2) a; CX a, b; }
gate rzz(theta) a, b { CX a, b; p(theta) b; CX a, b; }
gate rccx a, b, t { cp(pi) a, t; _controlled(pi, 0, pi, pi/2) a, b, t; }
gate rc3x a, b, c, t {
  _controlled(0, 0, pi, pi/2) a, b, t;
  _controlled(pi, 0, pi, pi/2) a, b, c, t;
}
gate c3x a, b, c, t { _controlled(pi, 0, pi, 0) a, b, c, t; }
gate c3sqrtx a, b, c, t { _controlled(pi/2, -pi/2, pi/2, pi/4) a, b, c, t; }
gate c4x a, b, c, d, t { _controlled(pi, 0, pi, 0) a, b, c, d, t; }
)";

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_LIBRARY_H_
