"""The reference of the Python module, from its signatures and docstrings."""

import ast
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

_HEAD = """# The Python module

This page has every public function and class, with its docstring.
`tools/reference/write.py` writes it. [The guide](../python.md) has examples,
and explains the operators. In a signature, `D`, `H`, `M` and `W` stand for a
kind of diagram or manager, and `V` for its values.
"""

Definition = ast.ClassDef | ast.FunctionDef


def _text(node: Definition, indent: str) -> str:
    """A docstring, with a line for each paragraph and argument."""
    blocks = []
    for block in (ast.get_docstring(node) or "").split("\n\n"):
        if block.lstrip().startswith(">>>") or block.startswith("    "):
            blocks.append(f"```text\n{textwrap.dedent(block)}\n```")
        elif re.match(r"\w+:\n", block):
            blocks.append("\n".join(
                "- " + " ".join(item.split())
                for item in re.split(r"\n  (?=\S)", block)[1:]))
        else:
            blocks.append(" ".join(block.split()))
    return textwrap.indent("\n\n".join(blocks), indent).lstrip()


def _decorators(node: ast.FunctionDef) -> set[str]:
    return {ast.unparse(each).split(".")[-1] for each in node.decorator_list}


def _item(node: ast.FunctionDef, name: str) -> str:
    result = ast.unparse(node.returns) if node.returns else "None"
    if _decorators(node) & {"property", "cached_property"}:
        signature = f"{name}: {result}"
    else:
        arguments = re.sub(r"^(self|cls)\b[^,]*(, )?", "",
                           ast.unparse(node.args))
        signature = f"{name}({arguments})"
        signature += "" if result == "None" else f" -> {result}"
    signature = re.sub(r"'([A-Z][^']*)'", r"\1", signature)
    text = _text(node, "  ")
    return f"- `{signature}`" + ("\n  " if text[:2] == "- " else ": ") + text


def _members(node: ast.ClassDef) -> Iterator[str]:
    fields = [f"`{each.target.id}: {ast.unparse(each.annotation)}`"
              for each in node.body if isinstance(each, ast.AnnAssign)
              and isinstance(each.target, ast.Name)
              and not each.target.id.startswith("_")]
    assigned = {each.attr for each in ast.walk(node)
                if isinstance(each, ast.Attribute)
                and isinstance(each.ctx, ast.Store)
                and ast.unparse(each.value) == "self"}
    fields += [f"`{name}`" for name in sorted(assigned) if name[0] != "_"]
    if fields:
        yield "- Fields: " + ", ".join(fields)
    for each in node.body:
        if not isinstance(each, ast.FunctionDef) or (
                "overload" in _decorators(each)):
            continue
        # A constructor that is not for users says what to "Use" instead.
        if each.name == "__init__" and _text(each, "")[:3] not in ("", "Use"):
            yield _item(each, node.name)
        elif not each.name.startswith("_"):
            yield _item(each, each.name)


def python_page(package: Path) -> str:
    modules = {path.stem: ast.parse(path.read_text(encoding="utf-8")).body
               for path in sorted(package.glob("*.py"))}
    # The last of several overloads is the one with the docstring.
    defined = {(module, node.name): node for module, body in modules.items()
               for node in body
               if isinstance(node, (ast.ClassDef, ast.FunctionDef))}
    public = {alias.name: defined[node.module, alias.name]
              for node in modules["__init__"]
              if isinstance(node, ast.ImportFrom) and node.module
              for alias in node.names}
    classes = {node.name: node for node in defined.values()
               if isinstance(node, ast.ClassDef)}

    lines = [_HEAD, "## Functions\n"]
    lines += [_item(node, name) for name, node in sorted(public.items())
              if isinstance(node, ast.FunctionDef)]
    for name, node in sorted(public.items()):
        if not isinstance(node, ast.ClassDef):
            continue
        text, members = _text(node, ""), list(_members(node))
        for base in (ast.unparse(each).split("[")[0] for each in node.bases):
            if base in public:
                text += f"\nIt has all of [`{base}`](#{base.lower()}) too."
            elif base in classes:
                members += _members(classes[base])
        lines += [f"\n## {name}\n", text + "\n" * bool(members), *members]
    return "\n".join(lines) + "\n"
