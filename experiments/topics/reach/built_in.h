// Circuits with latches of our own, which the study measures without any file.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_REACH_BUILT_IN_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_REACH_BUILT_IN_H_

#include <map>
#include <string>

#include "circuit/netlist.h"

namespace cflobdd::internal::experiments {

// By the paths that stand for them, such as "builtin/philosophers16".
std::map<std::string, Netlist (*)()> SequentialCircuits();

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_REACH_BUILT_IN_H_
