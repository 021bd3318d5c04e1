"""Rules with the attributes of the C++ ones, which Bazel can analyse but which build nothing."""

_ATTRIBUTES = dict(
    [(name, attr.label_list(allow_files = True)) for name in ["data", "deps", "hdrs", "srcs"]] +
    [(name, attr.string_list()) for name in ["copts", "defines", "includes", "linkopts", "local_defines"]] +
    [(name, attr.bool()) for name in ["alwayslink", "linkshared", "linkstatic"]],
)

def _library_impl(_ctx):
    return []

def _program_impl(ctx):
    program = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.write(program, "exit 1", is_executable = True)
    return DefaultInfo(executable = program)

cc_library = rule(implementation = _library_impl, attrs = _ATTRIBUTES)
cc_binary = rule(implementation = _program_impl, attrs = _ATTRIBUTES, executable = True)
cc_test = rule(implementation = _program_impl, attrs = _ATTRIBUTES, test = True)
