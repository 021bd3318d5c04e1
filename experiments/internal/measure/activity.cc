#include "experiments/internal/measure/activity.h"

#include <mutex>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal::experiments {
namespace {

struct Activities {
  std::mutex mutex;
  std::vector<const Activity*> alive;
};

Activities& AllActivities() {
  static auto* const activities = new Activities;
  return *activities;
}

}  // namespace

Activity::Activity(std::string text) : text_(std::move(text)) {
  const std::lock_guard lock(AllActivities().mutex);
  AllActivities().alive.push_back(this);
}

Activity::~Activity() {
  const std::lock_guard lock(AllActivities().mutex);
  std::erase(AllActivities().alive, this);
}

void Activity::Set(std::string text) {
  const std::lock_guard lock(AllActivities().mutex);
  text_ = std::move(text);
}

std::string Activity::OfAll() {
  const std::lock_guard lock(AllActivities().mutex);
  std::string all;
  for (const Activity* activity : AllActivities().alive)
    absl::StrAppend(&all, all.empty() ? "" : "; ", activity->text_);
  return all;
}

}  // namespace cflobdd::internal::experiments
