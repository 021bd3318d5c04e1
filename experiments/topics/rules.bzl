"""What the BUILD files of the topics share."""

load("//tools:rules.bzl", "project_library")
load(":topics.bzl", "TOPICS")

def sweeps(name, studies):
    """Writes sweeps.inc, a list of NamedSweep. Each study has a file in quick/ and in paper/."""
    native.filegroup(
        name = name,
        srcs = ["%s/%s.txtpb" % (scale, study) for scale in ["quick", "paper"] for study in studies],
    )
    native.genrule(
        name = name + "_list",
        srcs = [name],
        outs = ["sweeps.inc"],
        cmd = """
            for sweep in $(SRCS); do
                printf '{"%s/%s", R"sweep(' $$(basename $$(dirname $$sweep)) $$(basename $$sweep .txtpb)
                cat $$sweep
                echo ')sweep"},'
            done >$@
        """,
    )

def all_topics(name, namespace, function, half, suffix, first = "", deps = []):
    """A library whose function calls one of each topic, such as AddSddReport.

    Args:
      name: The library's name, and its header's.
      namespace: That of all the functions.
      function: The one to define.
      half: The target that each topic has for this.
      suffix: How the names of the topics' functions end.
      first: What to call before them.
      deps: What that needs.
    """
    calls = ["Add%s%s()" % (topic.title().replace("_", ""), suffix) for topic in TOPICS]
    lines = ['#include "experiments/topics/%s.h"' % header.lstrip(":") for header in [name] + deps]
    lines += ["namespace %s {" % namespace] + ["void %s;" % call for call in calls]
    lines.append("void %s() { [[maybe_unused]] static const bool once = [] { %s" % (function, first))
    lines += [call + ";" for call in calls] + ["return true; }(); } }"]
    native.genrule(
        name = name + "_source",
        outs = [name + ".cc"],
        cmd = "cat >$@ <<'END'\n%s\nEND" % "\n".join(lines),
    )
    project_library(
        name = name,
        srcs = [name + ".cc"],
        hdrs = [name + ".h"],
        deps = deps + ["//experiments/topics/%s:%s" % (topic, half) for topic in TOPICS],
    )
