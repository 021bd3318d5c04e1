// Some tests need a program that the project can do without.

#ifndef CFLOBDD_TESTS_ORACLE_PROGRAMS_H_
#define CFLOBDD_TESTS_ORACLE_PROGRAMS_H_

#include <cstdlib>

#include "gtest/gtest.h"

// Skips the rest of a test unless the condition holds. CI sets
// CFLOBDD_SKIP_NOTHING, so there the test fails instead.
#define SKIP_UNLESS(condition, needed)                                   \
  do {                                                                   \
    if (condition) break;                                                \
    ASSERT_EQ(std::getenv("CFLOBDD_SKIP_NOTHING"), nullptr) << (needed); \
    GTEST_SKIP() << "This test needs " << (needed) << ".";               \
  } while (false)

#define SKIP_UNLESS_RUNS(command) \
  SKIP_UNLESS(std::system("(" command ") >/dev/null 2>&1") == 0, command)

#endif  // CFLOBDD_TESTS_ORACLE_PROGRAMS_H_
