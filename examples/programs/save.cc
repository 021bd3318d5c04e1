// Saves the two outputs of a half adder to adder.dd, and loads them into a new
// manager. Under `bazelw run`, the file lands in the program's runfiles.
//
// It prints:
//   OK
//   models of sum: 2
//   models of carry: 1

#include <iostream>

#include "formats/saved.h"

int main() {
  const cflobdd::CflobddManager manager(2);
  const cflobdd::Cflobdd a = manager.Projection(0), b = manager.Projection(1);
  const absl::Status saved = cflobdd::Save<cflobdd::Cflobdd>(
      {{"sum", a ^ b}, {"carry", a & b}}, "adder.dd");
  std::cout << saved << "\n";

  const auto loaded = cflobdd::LoadCflobdds("adder.dd");
  for (const auto& [name, function] : loaded.value()) {
    std::cout << "models of " << name << ": " << *function.CountModels()
              << "\n";
  }
}
