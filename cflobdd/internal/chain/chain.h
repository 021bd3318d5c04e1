// A decomposition is a chain if each A-part on its spine has at most four
// variables, as under `linear` and `chain4`. We call those parts blocks. Such a
// spine is long, and most of its groupings read nothing of their block. They
// only pass on to their one B-callee.
//
// So the engine stores the Boolean functions of a chain in a short form. A link
// is a grouping of the spine that does read its block. It has its A-callee as a
// table, and for each middle an edge to the next link, however far down that
// is. Under chain4, x0 & x9 has two links:
//
//   block   A-callee                    middle 0   middle 1
//   0       middle 1 where x0 is 1      false      the link below
//   2       middle 1 where x9 is 1      false      true
//
// The paper's CFLOBDD has a grouping for block 1 between them.
//
// The boundary is CflobddEngine::HeadOf, which writes a function out in full,
// and CflobddEngine::RootOf, which shortens it. All code that looks at
// groupings goes through those, and so sees the paper's canonical CFLOBDD. The
// operations that are declared here are those worth doing on the short form.
//
// tests/base/sequence_test.cc and tests/cflobdd/chain_test.cc test it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_CHAIN_CHAIN_H_
#define CFLOBDD_CFLOBDD_INTERNAL_CHAIN_CHAIN_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "base/decomposition.h"
#include "base/internal/engine.h"
#include "cflobdd/internal/chain/full_forms.h"
#include "cflobdd/internal/chain/link_store.h"
#include "cflobdd/internal/workspace.h"

namespace cflobdd::internal::cfl {

// The last block is the leaf at the end of the spine.
struct ChainBlock {
  ShapeId spine;  // From this block to the end.
  ShapeId shape;
  Variable begin;
  Variable variables;
};

class Chain {
 public:
  // The few variables for which `balanced` is one do not count.
  static bool IsChain(const Decomposition& decomposition);

  Chain(const Decomposition& decomposition, Budget& budget);

  absl::Span<const ChainBlock> blocks() const { return blocks_; }
  uint32_t BlockOf(Variable variable) const { return block_of_[variable]; }
  LinkStore& links() { return links_; }
  const LinkStore& links() const { return links_; }
  FullForms& full_forms() { return full_forms_; }

  // operations.cc
  Edge Projection(Variable variable);
  Edge Apply(EngineBase& engine, Workspace& work, BooleanOp op, Edge f, Edge g);
  // Whether some assignment makes both true.
  bool Meet(EngineBase& engine, Workspace& work, Edge f, Edge g);
  Edge FromCube(EngineBase& engine, Workspace& work,
                absl::Span<const Literal> cube);
  Edge AndExists(EngineBase& engine, Workspace& work, Edge f, Edge g,
                 SetArgument& set);
  Edge Restrict(EngineBase& engine, Workspace& work, Edge f,
                absl::Span<const Literal> cube);
  Edge Rename(EngineBase& engine, Workspace& work, Edge f,
              RenamingArgument& renaming);

  // queries.cc
  bool Evaluate(Edge f, absl::FunctionRef<bool(Variable)> assignment) const;
  // Of a function that is not constant.
  Variable TopVariable(Edge f) const;
  std::vector<Variable> Support(EngineBase& engine, Edge f) const;
  // Over all variables of the decomposition.
  template <typename Count>
  Count CountModels(EngineBase& engine, Edge f) const;

 private:
  Buffer<ChainBlock> blocks_;
  Buffer<uint32_t> block_of_;
  LinkStore links_;
  FullForms full_forms_;
};

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_CHAIN_CHAIN_H_
