// A user's own Python extension, as far as tests/python/test_wheel.py needs
// one: a shared library with its own copy of our libraries and their schemas.

#include "experiments/record.pb.h"
#include "formats/saved.h"

extern "C" bool UsesBothSchemas() {
  const cflobdd::CflobddManager manager(2);
  const auto saved =
      cflobdd::Save<cflobdd::Cflobdd>({{"f", manager.Projection(0)}}, "own.dd");
  cflobdd::Record record;
  record.set_study("own");
  return saved.ok() && record.DebugString().find("own") != std::string::npos;
}
