#include "reorder/internal/auto_sifter.h"

#include <algorithm>
#include <memory>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "base/internal/live_set.h"
#include "base/internal/macros.h"

namespace cflobdd::internal::reorder {
namespace {

// An operation that runs out of memory starts again at most so often.
constexpr int kMostRescues = 16;

// What building costs, in steps of sifting.
constexpr uint64_t kStepsPerOperation = 16;
constexpr size_t kBytesPerStep = 2;

// Puts the nodes in these bytes of the store into slots of the table of roots,
// but for those that another of them refers to.
void HoldPart(bdd::BddEngine& engine, size_t first_byte, size_t end_byte,
              std::vector<uint32_t>& slots) {
  const bdd::NodeStore& nodes = engine.nodes();
  const size_t others = engine.StoredBytes() - nodes.bytes();
  const auto id_at = [&](size_t byte) {
    return std::min(nodes.size(),
                    (byte - std::min(byte, others)) / sizeof(bdd::Node));
  };
  LiveSet has_parent(nodes.size());
  for (size_t id = id_at(end_byte); id-- > id_at(first_byte);) {
    const bdd::Node& node = nodes[static_cast<bdd::NodeId>(id)];
    if (node.is_leaf()) continue;
    has_parent.Insert(Index(node.low));
    has_parent.Insert(Index(node.high));
    if (has_parent.contains(id)) continue;
    engine.roots().MakeRoom();
    slots.push_back(kNone);
    slots.back() = engine.roots().Add(Root{id});
  }
}

// A grouping does not know where its span lies, so it is no function.
void HoldPart(cfl::CflobddEngine&, size_t, size_t, std::vector<uint32_t>&) {}

}  // namespace

template <typename Engine>
AutoSifter<Engine>& AutoSifter<Engine>::Of(Engine& engine) {
  if (!engine.supervisor)
    engine.supervisor = std::make_unique<AutoSifter>(engine);
  return static_cast<AutoSifter&>(*engine.supervisor);
}

template <typename Engine>
void AutoSifter<Engine>::Configure(const AutoSifting& options) {
  options_ = options;
  options_.min_bytes = std::max<size_t>(options.min_bytes, 1);
  threshold_ = next_collection_ = options_.min_bytes;
}

template <typename Engine>
absl::Status AutoSifter<Engine>::Sift(Thoroughness thoroughness) {
  const auto sift = [&] {
    return CatchStop(
        [&] { work_ += SiftEngine(engine_, ties_, thoroughness); });
  };
  absl::Status status = sift();
  if (absl::IsResourceExhausted(status)) {
    // The caches may have been in the way.
    const size_t used = engine_.budget().used_memory();
    engine_.CollectAndShrink();
    if (engine_.budget().used_memory() < used - used / 8) status = sift();
  }
  if (status.ok()) {
    ++history_.siftings;
  } else {
    ++history_.failures;
    status = history_.last_failure = {
        status.code(),
        absl::StrCat("the order stays as it was, because ", status.message())};
  }
  threshold_ = std::max(options_.min_bytes, 2 * engine_.StoredBytes());
  next_collection_ = threshold_;
  return status;
}

template <typename Engine>
absl::Status AutoSifter<Engine>::Tolerated(absl::Status status) const {
  return options_.adapts_to_memory && absl::IsResourceExhausted(status)
             ? absl::OkStatus()
             : status;
}

template <typename Engine>
absl::Status AutoSifter<Engine>::CollectAndPerhapsSift() {
  CFLOBDD_RETURN_IF_ERROR(engine_.CollectNow());
  const size_t live = engine_.StoredBytes();
  if (live >= threshold_) return Tolerated(Sift(Thoroughness::kQuick));
  next_collection_ = live + threshold_ + engine_.roots().bytes();
  return absl::OkStatus();
}

template <typename Engine>
absl::StatusOr<bool> AutoSifter<Engine>::SiftWithPart(size_t first_byte,
                                                      size_t end_byte) {
  std::vector<uint32_t> slots;
  const absl::Cleanup release = [&] {
    for (uint32_t slot : slots) {
      if (slot != kNone) engine_.roots().Release(slot);
    }
  };
  CFLOBDD_RETURN_IF_ERROR(Tolerated(
      CatchStop([&] { HoldPart(engine_, first_byte, end_byte, slots); })));
  CFLOBDD_RETURN_IF_ERROR(engine_.CollectNow());
  const size_t before = engine_.StoredBytes();
  CFLOBDD_RETURN_IF_ERROR(Tolerated(Sift(Thoroughness::kQuick)));
  return engine_.StoredBytes() < before - before / 8;
}

template <typename Engine>
absl::Status AutoSifter<Engine>::Run(absl::FunctionRef<void()> operation) {
  if (!options_.enabled) return engine_.Run(operation);
  CFLOBDD_RETURN_IF_ERROR(engine_.CheckIdle());
  CFLOBDD_RETURN_IF_ERROR(engine_.budget().CheckTime());
  if (engine_.StoredBytes() >= next_collection_)
    CFLOBDD_RETURN_IF_ERROR(CollectAndPerhapsSift());

  size_t allowed = 2 * threshold_;
  for (int rescues = 0;;) {
    if (work_ > most_work_) return absl::UnavailableError("its turn is over");
    const size_t start = engine_.StoredBytes();
    absl::Status status = engine_.Attempt(operation, start + allowed);
    // The engine looks only now and then, so a finished operation counts too.
    const bool is_overgrown = engine_.StoredBytes() > start + allowed;
    if (!status.ok() && !absl::IsResourceExhausted(status)) return status;
    work_ += kStepsPerOperation +
             std::min(engine_.StoredBytes() - start, allowed) / kBytesPerStep;
    if (is_overgrown) {
      CFLOBDD_RETURN_IF_ERROR(SiftWithPart(start, start + allowed).status());
      allowed = std::max<size_t>(2 * allowed, threshold_);
    } else if (status.ok()) {
      ++operations_;
      return status;
    } else if (!options_.adapts_to_memory) {
      engine_.CollectAndShrink();
      return status;
    } else {
      // Sifting needs memory too, so only the start of the result stays.
      CFLOBDD_ASSIGN_OR_RETURN(
          const bool has_gained,
          SiftWithPart(start,
                       start + engine_.budget().limits().max_memory / 16));
      engine_.CollectAndShrink();
      if (!has_gained || ++rescues == kMostRescues)
        return engine_.Run(operation);
    }
  }
}

template class AutoSifter<bdd::BddEngine>;
template class AutoSifter<cfl::CflobddEngine>;

}  // namespace cflobdd::internal::reorder
