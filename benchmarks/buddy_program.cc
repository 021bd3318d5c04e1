// What a user of BuDDy would write in place of `measure`. It reads a circuit as
// ToAiger writes it, builds it gate by gate, and prints the number of nodes.
// apply_benchmark.cc times it, and so it links nothing of ours.
//
//   buddy_program FILE FIRST_TABLE

#include <cstdio>

#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::ifstream file(argv[1]);
  std::string magic;
  int last = 0, inputs = 0, latches = 0, output_count = 0, gate_count = 0;
  file >> magic >> last >> inputs >> latches >> output_count >> gate_count;
  for (int i = 0, literal = 0; i < inputs; ++i) file >> literal;
  std::vector<int> outputs(output_count), uses(last + 1);
  for (int& output : outputs) {
    file >> output;
    ++uses.at(output / 2);
  }
  std::vector<std::array<int, 3>> gates(gate_count);
  for (auto& [gate, a, b] : gates) {
    file >> gate >> a >> b;
    ++uses.at(a / 2);
    ++uses.at(b / 2);
  }
  if (!file) return 2;

  // As StartBuddy in harness.cc does.
  const int table = std::atoi(argv[2]);
  if (bdd_init(table, table / 4) != 0) return 1;
  bdd_gbc_hook(nullptr);
  bdd_setcacheratio(4);
  bdd_setmaxincrease(1 << 24);
  bdd_setvarnum(inputs);

  std::vector<bdd> nodes(last + 1);
  for (int i = 0; i < inputs; ++i) nodes[i + 1] = bdd_ithvar(i);
  constexpr int kOperators[2][2] = {{bddop_and, bddop_diff},
                                    {bddop_less, bddop_nor}};
  for (const auto& [gate, a, b] : gates) {
    nodes[gate / 2] =
        bdd_apply(nodes[a / 2], nodes[b / 2], kOperators[a % 2][b % 2]);
    for (int operand : {a / 2, b / 2}) {
      if (--uses[operand] == 0) nodes[operand] = bddfalse;
    }
  }
  for (int output : outputs)
    std::printf("%d\n", bdd_nodecount(nodes[output / 2]));
  return 0;
}
#else
int main() {
  std::fputs("BuDDy is not installed\n", stderr);
  return 1;
}
#endif
