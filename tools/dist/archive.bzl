"""Packs programs, libraries and their public headers into an installable archive."""

_PartsInfo = provider(
    "What some libraries and those below them add to the archive.",
    fields = ["archives", "headers"],
)

def _parts_impl(target, ctx):
    if target.label.workspace_name != Label("//:BUILD").workspace_name:
        return _PartsInfo(archives = depset(), headers = depset())
    below = [dep[_PartsInfo] for dep in getattr(ctx.rule.attr, "deps", [])]
    headers = getattr(ctx.rule.files, "hdrs", [])

    # A public header may need internal ones to compile.
    ships_all = "ships_internal_headers" in getattr(ctx.rule.attr, "tags", [])
    return _PartsInfo(
        archives = depset(
            [file for file in target[DefaultInfo].files.to_list() if _is_archive(file)],
            transitive = [parts.archives for parts in below],
        ),
        headers = depset(
            [file for file in headers if ships_all or _is_public(_path(file))],
            transitive = [parts.headers for parts in below],
        ),
    )

_parts = aspect(implementation = _parts_impl, attr_aspects = ["deps"])

def _is_public(path):
    return "/internal/" not in path and "/topics/" not in path and path != "compat/released_families.h"

def _is_archive(file):
    return file.extension in ["a", "lo"] and ".pic." not in file.basename

def _path(file):
    """The file's path within its own workspace."""
    path = file.short_path
    return path.split("/", 2)[2] if path.startswith("../") else path

def _archive_impl(ctx):
    parts = [library[_PartsInfo] for library in ctx.attr.libraries]
    archives = depset(transitive = [part.archives for part in parts]).to_list()
    experiment = ctx.attr.experiment[_PartsInfo]
    headers = depset(transitive = [part.headers for part in parts + [experiment]]).to_list()
    places = [(file, "bin/cflobdd-" + file.basename) for file in ctx.files.programs]
    places += [(file, "include/cflobdd/" + _path(file).replace("compat/", "")) for file in headers]
    places += [(file, "share/cflobdd/" + _path(file)) for file in ctx.files.shared]
    places += [(file, "lib/pkgconfig/" + file.basename) for file in ctx.files.pkg_config]
    places += [(file, "lib/cmake/cflobdd/" + file.basename) for file in ctx.files.cmake]
    places += [(file, "share/cflobdd/experiments/studies/" + file.path.split("/", file.path.count("/") - 1)[-1]) for file in ctx.files.sweeps]
    places += [(file, "lib/libcflobdd.a") for file in archives]

    # These define flags and replace operator new, which no other program should get.
    places += [(file, "lib/libcflobdd_experiment.a") for file in experiment.archives.to_list() if file not in archives]
    ctx.actions.run(
        executable = ctx.file._pack,
        arguments = [ctx.outputs.out.path] + [path for file, place in places for path in [file.path, place]],
        inputs = [file for file, _ in places],
        outputs = [ctx.outputs.out],
        use_default_shell_env = True,
    )

installable_archive = rule(
    implementation = _archive_impl,
    attrs = {
        "cmake": attr.label_list(allow_files = True),
        "experiment": attr.label(aspects = [_parts]),
        "libraries": attr.label_list(aspects = [_parts]),
        "out": attr.output(mandatory = True),
        "pkg_config": attr.label_list(allow_files = True),
        "programs": attr.label_list(allow_files = True),
        "shared": attr.label_list(allow_files = True),
        "sweeps": attr.label_list(allow_files = True),
        "_pack": attr.label(default = "//tools/dist:pack", allow_single_file = True),
    },
)
