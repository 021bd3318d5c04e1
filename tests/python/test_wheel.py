"""The wheel's libraries, and pip's ways to the wheel."""

import importlib.metadata
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile

import cflobdd
from support import ROOT, TestCase


class WheelTest(TestCase):
    def test_it_has_the_projects_version_and_needs_nothing(self):
        self.assertIn(f'version = "{cflobdd.__version__}"',
                      (ROOT / "MODULE.bazel").read_text())
        about = importlib.metadata.distribution("cflobdd")
        self.assertEqual((about.version, about.requires),
                         (cflobdd.__version__, None))
        self.assertIn(f"(cflobdd) {about.version}", self.measure("--version"))

    def test_it_loads_only_its_own_libraries(self):
        loaded = self.run_python("""
            import cflobdd
            print(open("/proc/self/maps").read())""")
        self.assertRegex(loaded, "/cflobdd/_libs/cflprotobuf")
        loaded += subprocess.run(["ldd", f"{cflobdd.__path__[0]}/_study"],
                                 capture_output=True, text=True).stdout
        self.assertNotRegex(loaded, "lib(protobuf|absl|gmp)")

    def test_it_needs_no_ctypes(self):
        self.run_python("""
            import sys
            sys.modules["ctypes"] = None
            import cflobdd""")

    def test_it_lives_beside_an_extension_with_the_same_schemas(self):
        path = str(ROOT / "bazel-bin/tests/install/extension.so")
        steps = [f"own = ctypes.CDLL({path!r}, flags)", "import cflobdd"]
        for flags in ("os.RTLD_LOCAL", "os.RTLD_GLOBAL"):
            for first, second in (steps, reversed(steps)):
                with self.subTest(flags=flags, first=first):
                    self.run_python(f"""
                        import ctypes, os, sys
                        flags = {flags} | os.RTLD_NOW
                        sys.setdlopenflags(flags)
                        {first}
                        {second}
                        assert own.UsesBothSchemas() & 1
                        assert cflobdd.load("own.dd")["f"].count_models() == 2
                        (row,) = cflobdd.sweep("tight:k=7")
                        assert row["bdd.nodes"] == 1294""")


class PipTest(TestCase):
    """A real build takes minutes, so this bazelw hands over the wheel."""

    def setUp(self):
        super().setUp()
        self.clone = self.dir / "clone"
        for folder in ("python/packaging", "tools/setup"):
            shutil.copytree(ROOT / folder, self.clone / folder)
        for file in ("pyproject.toml", "MODULE.bazel"):
            shutil.copy(ROOT / file, self.clone)
        (self.clone / "bazelw").write_text(f"""#!/bin/sh -e
            test "$CFLOBDD_PYTHON" = '{sys.executable}'
            test -z "$PYTHONPATH"
            echo "$CFLOBDD_PYBIND11" >'{self.dir}/include'
            for word; do case $word in --symlink_prefix=*)
              mkdir -p "${{word#*=}}bin/python"
              cp '{sys.prefix}'/*.whl "${{word#*=}}bin/python"
            esac; done""")
        (self.clone / "bazelw").chmod(0o755)

    def git(self, *words):
        return self.run_program("git", "-C", self.clone, "-c", "user.name=t",
                                "-c", "user.email=", *words)

    def commit(self):
        for words in (["init"], ["add", "."], ["commit", "-m", "All"]):
            self.git(*words)

    def install(self, what):
        self.run_program(sys.executable, "-m", "pip", "install", "--no-index",
                         "--find-links=.", "--target=here", what)
        self.assertTrue((self.dir / "here/cflobdd/_core.pyi").exists())

    def sdist(self, source, to):
        return to / self.run_python(f"""
            import os, sys
            os.chdir({str(source)!r})
            sys.path.insert(0, "python/packaging")
            import backend
            print(backend.build_sdist({str(to)!r}))""").strip()

    def test_from_a_git_url(self):
        self.commit()
        self.install(f"git+file://{self.clone}")

    def test_pip_supplies_pybind11_if_nothing_else_does(self):
        (self.clone / "tools/setup/find_pybind11").write_text(
            "#!/bin/sh\nfalse")
        self.commit()
        with zipfile.ZipFile(self.dir / "pybind11-3.0-py3-none-any.whl",
                             "w") as wheel:
            wheel.writestr("pybind11.py", "get_include = lambda: 'from pip'")
            for name, text in {
                    "METADATA": "Metadata-Version: 2.1\nName: pybind11\n"
                                "Version: 3.0\n", "RECORD": "",
                    "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n",
            }.items():
                wheel.writestr(f"pybind11-3.0.dist-info/{name}", text)
        self.install(f"git+file://{self.clone}")
        self.assertEqual((self.dir / "include").read_text().strip(),
                         os.environ.get("CFLOBDD_PYBIND11", "from pip"))

    def test_from_a_source_archive(self):
        self.commit()
        (self.clone / "private").write_text("Git does not track this.")
        sdist = self.sdist(self.clone, self.dir)
        top = f"cflobdd-{cflobdd.__version__}"
        self.assertEqual(sdist.name, top + ".tar.gz")
        self.install(sdist)
        with tarfile.open(sdist) as archive:
            self.assertNotIn(top + "/private", archive.getnames())
            self.assertEqual(
                archive.extractfile(top + "/commit.txt").read().decode(),
                self.git("rev-parse", "HEAD"))
        self.run_program("tar", "-xf", sdist)
        again = self.sdist(self.dir / top, self.dir / "again")
        self.assertEqual(again.read_bytes(), sdist.read_bytes())
