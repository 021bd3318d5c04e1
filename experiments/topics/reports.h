#ifndef CFLOBDD_EXPERIMENTS_TOPICS_REPORTS_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_REPORTS_H_

namespace cflobdd::report::internal {

// Registers the columns and the sections of the topics of topics.bzl, which
// need no engine. Calling it again does nothing.
void AddTopicReports();

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_REPORTS_H_
