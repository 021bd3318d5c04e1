"""max_memory covers every call, and not only what a manager keeps."""

import textwrap

from support import TestCase


class LimitsTest(TestCase):
    def growth_until_refused(self, setup, call):
        """In MiB, by the peak of a process of its own."""
        return int(self.run_python(textwrap.dedent(f"""
            import cflobdd, resource
            def peak():
                return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            {setup}
            before = peak()
            try:
                {call}
            except MemoryError:
                print((peak() - before) // 1024)
            """)))

    def test_each_call_keeps_to_the_limit(self):
        doubling = "gate g0 a { U(0,0,0) a; }" + "".join(
            f"gate g{i + 1} a {{ g{i} a; g{i} a; }}" for i in range(24))
        limit = "max_memory=10 * 2**20"
        for setup, call in [
                ("", "cflobdd.simulate('qreg q[4096]; U(pi/2,0,pi) q;', "
                 f"shots=50000, {limit})"),
                ("", f"cflobdd.simulate('qreg q[1]; {doubling} g24 q;', "
                 f"{limit})"),
                (f"m = cflobdd.WeightedCflobddManager(2**30, {limit})",
                 "m.constant(1).squared_norm()"),
                ("f = cflobdd.family('tight:k=7').build("
                 f"cflobdd.CflobddManager(128, {limit}))",
                 "f.to_dot(max_edges=10**9)")]:
            self.assertLess(self.growth_until_refused(setup, call), 30, call)

    def test_a_limit_on_addresses_is_a_memory_error(self):
        self.assertEqual(self.run_python("""
            import cflobdd, resource
            gates = "".join(f"gate g{i} a {{ }}" for i in range(300000))
            pages = int(open("/proc/self/statm").read().split()[0])
            for room in range(12, 60, 8):
                most = pages * resource.getpagesize() + room * 2**20
                resource.setrlimit(resource.RLIMIT_AS, (most, -1))
                try:
                    cflobdd.simulate(gates + "qreg q[1];")
                except MemoryError:
                    print("refused", end=" ")
            """)[:16], "refused refused ")

    def test_records_are_not_all_held_at_once(self):
        self.measure("--family=uniform:3", "--samples=5000", "--out=r.binpb")
        self.assertLess(int(self.run_python("""
            import cflobdd, tracemalloc
            tracemalloc.start()
            assert sum(1 for _ in cflobdd.read_records("r.binpb")) == 5000
            print(tracemalloc.get_traced_memory()[1] // 2**20)
            """)), 5)
