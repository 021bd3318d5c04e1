"""The module's docstrings and types, and the page of the docs."""

import doctest
import importlib.util
import inspect
import json
import sys

import cflobdd
from support import ROOT, TestCase, skip_unless


class PackageTest(TestCase):
    def test_everything_public_has_a_docstring(self):
        for name in cflobdd.__all__:
            thing = getattr(cflobdd, name)
            self.assertTrue(thing.__doc__, name)
            for member, value in vars(thing).items():
                if not member.startswith("_") and (
                        inspect.isfunction(value)
                        or isinstance(value, property)):
                    self.assertTrue(value.__doc__, f"{name}.{member}")

    def test_the_stubs_list_what_cpp_defines(self):
        stubs = (ROOT / "python/cflobdd/_core.pyi").read_text().splitlines()
        self.assertEqual(
            {line[4:line.index("(")] for line in stubs
             if line.startswith("def ")},
            {name for name in dir(cflobdd._core) if not name.startswith("_")})

    @skip_unless(importlib.util.find_spec("mypy"), "mypy")
    def test_the_stubs_pass_stubtest(self):
        self.run_program(sys.executable, "-m", "mypy.stubtest",
                         "cflobdd._core")


class DocsTest(TestCase):
    def test_the_examples_print_what_they_say(self):
        self.assertEqual(doctest.testmod(cflobdd, verbose=False).failed, 0)

    @skip_unless(importlib.util.find_spec("pandas"), "pandas")
    def test_the_page(self):
        (self.dir / "examples").symlink_to(ROOT / "examples")
        (self.dir / "results/quick").mkdir(parents=True)
        self.measure("--k=7..12", "--out=results/quick/tight_instances.binpb",
                     program="tight_instances")
        page = (ROOT / "docs/python.md").read_text()
        (self.dir / "page").write_text(page.replace("```", "\n"))
        self.run_python("""
            import doctest, sys
            sys.stdout = sys.stderr
            failed, tried = doctest.testfile("page", module_relative=False)
            sys.exit(failed or tried < 20)""")
        self.assertTrue((self.dir / "report/report.html").exists())

    @skip_unless(all(map(importlib.util.find_spec,
                         ["nbclient", "ipykernel", "pandas"])), "Jupyter")
    def test_the_notebook_in_a_real_kernel(self):
        self.run_python(f"""
            import nbclient, nbformat, sys
            from jupyter_client.manager import KernelManager

            class OurPython(KernelManager):
                def format_kernel_cmd(self, *given, **named):
                    command = super().format_kernel_cmd(*given, **named)
                    return [sys.executable, *command[1:]]

            book = nbformat.read({str(ROOT / "examples/study.ipynb")!r}, 4)
            nbclient.execute(book, kernel_manager_class=OurPython, timeout=100)
            nbformat.write(book, "run.ipynb")""")
        shown = [{kind: "".join(lines) for kind, lines in out["data"].items()}
                 for cell in json.loads((self.dir / "run.ipynb").read_text())
                 ["cells"] for out in cell.get("outputs", []) if "data" in out]
        rows, _, fit, plot, page, _, _, phi, checks = shown
        self.assertEqual(rows["text/plain"], "<60 rows: 60 OK>")
        self.assertRegex(fit["text/plain"], r"^\(1\.\d+, \d\.\d+\)$")
        self.assertIn("<svg", plot["image/svg+xml"])
        self.assertIn("Study: sweep", page["text/html"])
        self.assertIn("Φ", phi["image/svg+xml"])
        self.assertNotIn("FAILED", checks["text/plain"])
