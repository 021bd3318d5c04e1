// The names that flags and records give to routes and orders.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_NAMES_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_NAMES_H_

#include <string>
#include <vector>

namespace cflobdd::internal::experiments {

enum class Route { kConvert, kApply, kBdd, kBoth, kNone };

inline bool BuildsBdd(Route route) {
  return route != Route::kApply && route != Route::kNone;
}
inline bool BuildsCflobdd(Route route) {
  return route != Route::kBdd && route != Route::kNone;
}

// In the order of the enum.
inline std::vector<std::string> RouteNames() {
  return {"convert", "apply", "bdd", "both", "none"};
}

inline std::string NameOf(Route route) {
  return RouteNames()[static_cast<size_t>(route)];
}

// The order of declaration, and one for which a flag says @FILE.
inline constexpr char kFileOrder[] = "file";
inline constexpr char kGivenOrder[] = "given";

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_NAMES_H_
