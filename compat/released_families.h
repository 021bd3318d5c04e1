// The families of the first two releases. The outlines in their records name a
// family without describing it, so a report looks it up here. Never change
// this.

#ifndef CFLOBDD_COMPAT_RELEASED_FAMILIES_H_
#define CFLOBDD_COMPAT_RELEASED_FAMILIES_H_

namespace cflobdd::internal::experiments {

// A name, the parameters with any defaults, and "seed" for a random family.
inline constexpr const char* kReleasedFamilies[] = {
    "addition k",
    "addition3 k",
    "banded_code variables band seed",
    "bv k seed",
    "census variables index",
    "cnf variables density=4.26 seed",
    "dj k",
    "equality k",
    "fourier bits",
    "generalized_hwb n",
    "ghz k",
    "grover k seed",
    "hadamard k",
    "hidden_weighted_bit n",
    "layered variables width=64 seed",
    "lookup k",
    "majority n",
    "multiplexer k",
    "multiplier bits",
    "parity k",
    "popcount n",
    "power n",
    "product n",
    "qft k seed",
    "queens n",
    "tags k letters=4",
    "tight k",
    "uniform variables bias=0.5 values=2 seed",
    "w k",
    "weighted_layered variables width=64 root_bits=3 seed"};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_COMPAT_RELEASED_FAMILIES_H_
