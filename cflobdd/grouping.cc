#include "cflobdd/grouping.h"

#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd {
namespace {

using internal::Access;
using internal::Index;
using internal::cfl::CflobddEngine;
using internal::cfl::GroupingId;
using internal::cfl::TupleOf;

internal::cfl::Connection ConnectionAt(
    const internal::cfl::GroupingStore& store, Grouping grouping,
    uint32_t middle) {
  CFLOBDD_CHECK(middle < grouping.middles());
  return store[store[GroupingId{grouping.id()}].list][middle];
}

}  // namespace

Grouping Grouping::HeadOf(const Cflobdd& function) {
  CFLOBDD_CHECK(function.ok());
  const internal::Unstoppable unstoppable;
  const internal::ProcessLimit lifted;
  CflobddEngine& engine = Access::EngineOf(function);
  return {&engine, Index(engine.HeadOf(Access::RootOf(function)))};
}

ShapeId Grouping::shape() const {
  return engine_->store().shape(GroupingId{id_});
}
int Grouping::level() const { return engine_->parts(shape()).level; }
uint32_t Grouping::exits() const {
  return engine_->store().exits(GroupingId{id_});
}
uint32_t Grouping::middles() const {
  return shape() == kLeafShape ? 0 : a_callee().exits();
}
uint32_t Grouping::connections_id() const {
  return Index(engine_->store()[GroupingId{id_}].list);
}

Grouping Grouping::a_callee() const {
  CFLOBDD_CHECK(shape() != kLeafShape);
  return {engine_, Index(engine_->store()[GroupingId{id_}].a)};
}

Grouping Grouping::b_callee(uint32_t middle) const {
  return {engine_, Index(ConnectionAt(engine_->store(), *this, middle).callee)};
}

absl::Span<const uint32_t> Grouping::b_returns(uint32_t middle) const {
  const internal::cfl::GroupingStore& store = engine_->store();
  const internal::cfl::MapId map = ConnectionAt(store, *this, middle).map;
  return engine_->chain()
             ? engine_->chain()->full_forms().StableCopy(store, map)
             : store[map];
}

std::vector<Value> ValueTuple(const Cflobdd& function) {
  CFLOBDD_CHECK(function.ok());
  std::vector<Value> values;
  for (internal::cfl::PackedValue packed :
       Access::EngineOf(function).store()[TupleOf(Access::RootOf(function))]) {
    values.push_back(packed.value());
  }
  return values;
}

std::vector<Grouping> GroupingsOf(const Cflobdd& function) {
  CFLOBDD_CHECK(function.ok());
  const CflobddEngine& engine = Access::EngineOf(function);
  const GroupingId head{Grouping::HeadOf(function).id()};
  std::vector<Grouping> groupings;
  engine.store().Reachable({head}).ForEachAscending([&](uint32_t id) {
    groupings.push_back(Access::MakeView<Grouping>(&engine, id));
  });
  return groupings;
}

}  // namespace cflobdd
