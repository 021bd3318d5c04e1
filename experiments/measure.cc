// Measures circuits, formulas, saved diagrams and members of families.

#include "experiments/internal/run/measure_command.h"
#include "experiments/topics/topics.h"

int main(int argc, char** argv) {
  namespace internal = cflobdd::internal;
  internal::experiments::AddTopics();
  return internal::experiments::RunCommand(
      internal::experiments::MeasureCommand(), argc, argv,
      internal::experiments::RunMeasureCommand);
}
