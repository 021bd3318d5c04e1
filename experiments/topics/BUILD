load(":rules.bzl", "all_topics")

package(default_visibility = ["//:__subpackages__"])

all_topics(
    name = "reports",
    function = "AddTopicReports",
    half = "report",
    namespace = "cflobdd::report::internal",
    suffix = "Report",
)

all_topics(
    name = "topics",
    first = "report::internal::AddTopicReports();",
    function = "AddTopics",
    half = "measure",
    namespace = "cflobdd::internal::experiments",
    suffix = "Topic",
    deps = [":reports"],
)
