"""The wheel, pip's way to it, and the page of the docs."""

import doctest
import importlib.metadata
import importlib.util
import inspect
import shutil
import sys

import cflobdd
from support import ROOT, TestCase, skip_unless


class PackageTest(TestCase):
    def test_it_has_the_projects_version_and_needs_nothing(self):
        self.assertIn(f'version = "{cflobdd.__version__}"',
                      (ROOT / "MODULE.bazel").read_text())
        about = importlib.metadata.distribution("cflobdd")
        self.assertEqual((about.version, about.requires),
                         (cflobdd.__version__, None))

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

    def test_pip_installs_from_a_git_url(self):
        """A real build takes minutes, so this bazelw hands over the wheel."""
        clone = self.dir / "clone"
        shutil.copytree(ROOT / "python/packaging", clone / "python/packaging")
        shutil.copy(ROOT / "pyproject.toml", clone)
        (clone / "bazelw").write_text(f"""#!/bin/sh -e
            test "$CFLOBDD_PYTHON" = '{sys.executable}'
            for word; do case $word in --symlink_prefix=*)
              mkdir -p "${{word#*=}}bin/python"
              cp '{sys.prefix}'/*.whl "${{word#*=}}bin/python"
            esac; done""")
        (clone / "bazelw").chmod(0o755)
        git = ["git", "-C", clone, "-c", "user.name=test", "-c", "user.email="]
        for words in (["init"], ["add", "."], ["commit", "-m", "All"]):
            self.run_program(*git, *words)
        self.run_program(sys.executable, "-m", "pip", "install", "--no-index",
                         "--target=here", f"git+file://{clone}")
        self.assertTrue((self.dir / "here/cflobdd/_core.pyi").exists())


class DocsTest(TestCase):
    def test_the_examples_print_what_they_say(self):
        self.assertEqual(doctest.testmod(cflobdd, verbose=False).failed, 0)

    @skip_unless(all(map(importlib.util.find_spec, ["pandas", "matplotlib"])),
                 "pandas or matplotlib")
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
        self.assertIn("<svg", (self.dir / "sizes.svg").read_text())
