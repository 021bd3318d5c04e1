#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_ADMISSION_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_ADMISSION_H_

#include "absl/status/status.h"
#include "experiments/topic.h"

namespace cflobdd::internal::experiments {

// Registers a user's topic, after ours. It refuses a name that is taken or that
// a flag could not spell, and a part that lacks its function.
absl::Status AdmitTopic(Topic topic);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_ADMISSION_H_
