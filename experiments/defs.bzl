"""Makes a program from a topic of your own. docs/extending.md has an example."""

load("@rules_cc//cc:defs.bzl", "cc_binary")

_STAMP = """
    commit=$$(sed -n 's/^STABLE_GIT_COMMIT //p' bazel-out/stable-status.txt | tr -cd 0-9a-zA-Z-)
    cat >$@ <<END
namespace cflobdd::internal::experiments { bool SetStudyCommit(const char* commit); }
[[maybe_unused]] static const bool kIsSet = cflobdd::internal::experiments::SetStudyCommit("$$commit");
END
"""

def cflobdd_experiment(name, srcs, deps = [], copts = [], data = [], **kwargs):
    """A program whose `main` calls cflobdd::ExperimentMain.

    Its records name the commit that the workspace status gives as STABLE_GIT_COMMIT. Beside it
    appears NAME_submit_slurm, a copy of the script for clusters.

    Args:
      name: The program's name.
      srcs: Its source files.
      deps: Libraries of your own. Ours are there already.
      copts: More flags for the compiler.
      data: Files that it needs when it runs.
      **kwargs: Passed on to cc_binary.
    """
    native.genrule(name = name + "_commit", outs = [name + "_commit.cc"], cmd = _STAMP, stamp = True)
    native.genrule(
        name = name + "_slurm",
        srcs = [Label("//experiments:submit_slurm")],
        outs = [name + "_submit_slurm"],
        cmd = "cp $< $@",
        executable = True,
    )
    cc_binary(
        name = name,
        srcs = srcs + [name + "_commit.cc"],
        copts = ["-std=c++20"] + copts,
        data = data + [name + "_submit_slurm"],
        deps = deps + [Label("//experiments:experiment"), Label("//:cflobdd")],
        **kwargs
    )
