#include "base/internal/macros.h"

#include <cstdio>
#include <cstdlib>

namespace cflobdd::internal {

void Die(const char* file, int line, const char* message) {
  std::fprintf(stderr, "%s:%d: check failed: %s\n", file, line, message);
  std::abort();
}

}  // namespace cflobdd::internal
