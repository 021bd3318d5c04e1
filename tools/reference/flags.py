"""The reference of the flags, from each program's --help."""

import re
import subprocess
from pathlib import Path

PROGRAMS = ["measure", "reproduce", "tight_instances", "random_functions",
            "simulate", "draw", "aggregate"]

_HEAD = """# Flags

This page has each program's `--help`. `tools/reference/write.py` writes it.
Run a program as `./bazelw run //experiments:NAME -- FLAGS`.
"""


def _cell(text: str) -> str:
    """A flag's description as one cell of a table."""
    text = re.sub(r"(?<=\.)\n\s+(?=\w+: )", "<br>", text.strip())
    # Even a single star or underscore in the help is no markup.
    return "`".join(
        part if i % 2 else re.sub(r"([*$]|<(?!br>)|\b_|_\b)", r"\\\1", part)
        for i, part in enumerate(" ".join(text.split()).split("`"))
    ).replace("|", r"\|")


def flags_page(directory: Path) -> str:
    """A flag that several programs have alike stands under the first."""
    lines = [_HEAD]
    first_under: dict[str, str] = {}
    for program in PROGRAMS:
        text = subprocess.run([directory / program, "--help"], check=True,
                              text=True, stdout=subprocess.PIPE).stdout
        summary, usage, flags, example = re.split(
            r"\n\n(?:Usage|Flags|Examples?):\n", text)
        lines += [f"## {program}\n", _cell(summary) + "\n", "```text",
                  re.sub(r"(?m)^  ", "", f"{usage}\n\n{example}") + "```\n",
                  "| Flag | Default | Meaning |", "|---|---|---|"]
        shared: dict[str, list[str]] = {}
        for entry in re.split(r"\n(?=  --)", flags):
            head, description = entry.split("\n", 1)
            flag, _, default = head.strip().partition("  (default: ")
            default = default and f"`{default[:-1]}`"
            row = f"| `{flag}` | {default} | {_cell(description)} |"
            under = first_under.setdefault(row, program)
            if under == program:
                lines.append(row)
            else:
                shared.setdefault(under, []).append(flag.split("=")[0])
        lines += [f"| {', '.join(f'`{name}`' for name in names)} | | "
                  f"As for [`{under}`](#{under}) |"
                  for under, names in shared.items()]
        lines.append("")
    return "\n".join(lines)
