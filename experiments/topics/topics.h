#ifndef CFLOBDD_EXPERIMENTS_TOPICS_TOPICS_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_TOPICS_H_

namespace cflobdd::internal::experiments {

// Registers all that the topics of topics.bzl bring. Calling it again does
// nothing.
void AddTopics();

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_TOPICS_H_
