// A few words on how far a long measurement has come, for the console to show.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_ACTIVITY_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_ACTIVITY_H_

#include <string>

namespace cflobdd::internal::experiments {

// It is shown for as long as it lives. Any thread may have one.
class Activity {
 public:
  explicit Activity(std::string text);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

  void Set(std::string text);

  // Those that are alive, the oldest first.
  static std::string OfAll();

 private:
  std::string text_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_ACTIVITY_H_
