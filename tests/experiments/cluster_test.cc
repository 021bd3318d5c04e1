// What a cluster allows, and submit_slurm against a stand-in for Slurm.

#include <cstdlib>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "base/internal/machine.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd::internal {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr size_t kMebibyte = 1 << 20;

class ClusterTest : public ShellTest {
 protected:
  void TearDown() override {
    for (const char* name :
         {"SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU", "SLURM_CPUS_PER_TASK"})
      unsetenv(name);
  }

  // sbatch only notes its arguments, a line for each call.
  Result Submit(const std::string& arguments) {
    Write(
        "bin/sbatch",
        "#!/bin/sh\necho \"${SBATCH_ARRAY_INX:+--array }$*\" >>calls; echo 7");
    Write("bin/scontrol", "#!/bin/sh\necho 'MaxArraySize            = 1001'");
    return Shell(
        "rm -f calls; chmod +x bin/*; PATH=$PWD/bin:$PATH; "
        "SBATCH_ARRAY_INX=$indices submit_slurm --out=out " +
        arguments);
  }

  std::vector<std::string> Calls() {
    return absl::StrSplit(Read("calls"), '\n', absl::SkipEmpty());
  }
};

TEST_F(ClusterTest, ControlGroupsLimitTheDefaults) {
  Write("proc/self/cgroup", "0::/outer/inner\n");
  Write("sys/fs/cgroup/outer/inner/memory.max", "max\n");
  Write("sys/fs/cgroup/outer/memory.max", "5000000\n");
  Write("sys/fs/cgroup/outer/cpu.max", "50000 100000\n");
  EXPECT_EQ(AllowedMemory(directory_), 5000000);
  EXPECT_EQ(AllowedCores(directory_), 1);
  Write("proc/self/cgroup", "4:memory:/job\n");
  Write("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "7000000\n");
  EXPECT_EQ(AllowedMemory(directory_), 7000000);
}

TEST_F(ClusterTest, SoDoASoftLimitAndAQuotaOfVersion1) {
  Write("proc/self/cgroup", "0::/job\n3:cpu,cpuacct:/job\n");
  Write("sys/fs/cgroup/job/memory.max", "9000000\n");
  Write("sys/fs/cgroup/job/memory.high", "6000000\n");
  Write("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n");
  Write("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(AllowedMemory(directory_), 6000000);
  EXPECT_EQ(AllowedCores(directory_), AllowedCores(directory_ + "nothing"));
  Write("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "100000\n");
  EXPECT_EQ(AllowedCores(directory_), 1);
}

TEST_F(ClusterTest, SoDoSlurmsVariables) {
  const size_t all = AllowedMemory(directory_);
  setenv("SLURM_MEM_PER_NODE", "0", 1);
  EXPECT_EQ(AllowedMemory(directory_), all);
  setenv("SLURM_MEM_PER_CPU", "50", 1);
  setenv("SLURM_CPUS_PER_TASK", "3", 1);
  EXPECT_EQ(AllowedMemory(directory_), 150 * kMebibyte);
  setenv("SLURM_MEM_PER_NODE", "100", 1);
  setenv("SLURM_CPUS_PER_TASK", "1", 1);
  EXPECT_EQ(AllowedMemory(directory_), 100 * kMebibyte);
  EXPECT_EQ(AllowedCores(directory_), 1);
}

#if defined(__linux__) && !defined(CFLOBDD_SANITIZE)
TEST_F(ClusterTest, AJobStaysWithinItsAllocation) {
  const Result result =
      Shell("SLURM_MEM_PER_NODE=100 measure --family=tight:k=19");
  EXPECT_EQ(result.status, 3);
  EXPECT_LT(result.peak_bytes, 100 * kMebibyte);
}

TEST_F(ClusterTest, FewerThreadsDoTheWorkUnderALimitOnAddresses) {
  const std::string sweep =
      "measure --family=uniform:variables=10 --samples=300";
  const Result result =
      Shell("ulimit -v 2000000; " + sweep + " --jobs=128 --out=few.jsonl");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.err, HasSubstr("128"));
  EXPECT_EQ(Essence(ReadRecords("few.jsonl")), Essence(Records(sweep)));
}
#endif

TEST_F(ClusterTest, OnlyTheShardsAreAnArray) {
  for (const std::string flag :
       {"--array=0-15%4", "--array 0-15%4", "-a 0-15%4", "-a0-15%4"}) {
    EXPECT_EQ(
        Submit("--shards=16 --time=5 " + flag + " -- tight_instances").out,
        "7 7\n");
    EXPECT_THAT(
        Calls(),
        ElementsAre(AllOf(HasSubstr("--array=0-15%4"), HasSubstr("--time=5")),
                    AllOf(Not(HasSubstr("0-15")), HasSubstr("--time=5"),
                          HasSubstr("afterany:7"))));
  }
  setenv("indices", "3,7", 1);
  Submit("--shards=16 -- reproduce");
  unsetenv("indices");
  EXPECT_THAT(Calls(),
              ElementsAre(HasSubstr("--array=3,7"), Not(HasSubstr("--array"))));
}

TEST_F(ClusterTest, AnOwnProgramWritesItsOwnReport) {
  ASSERT_EQ(Submit("--shards=2 -- $ROOT/tests/experiments/faulty_study "
                   "--family=own:n=4..6")
                .status,
            0);
  // Runs what each job was given, from the script's name on.
  const Result result = Shell(
      "job() { sed -n \"$1s/.*submit_slurm run-/submit_slurm run-/p\" calls | "
      "sh -e; }; "
      "for i in 0 1; do export SLURM_ARRAY_TASK_ID=$i; job 1; done; job 2");
  EXPECT_THAT(result.err, HasSubstr("Read 3 records of 3 instances"));
  EXPECT_THAT(Read("out/report.md"), HasSubstr("Mine"));
}

TEST_F(ClusterTest, AMistakeIsFoundBeforeAnythingIsSubmitted) {
  for (const auto& [arguments, cause] :
       std::vector<std::pair<std::string, std::string>>{
           {"--shards=1002 -- tight_instances", "MaxArraySize is 1001"},
           {"--shards=4 --array=0-4 -- tight_instances", "past the last shard"},
           {"--shards=4 --array=all -- tight_instances", "is not like"},
           {"--shards=4 -- tight_instances --kk=7", "--kk"},
           {"--shards=4 -- tight_instances --k=3", "below 7"},
           {"--shards=4 -- tight_instances --out=x.jsonl", "leave out"},
           {"--shards=4 -- measure absent.cnf", "absent.cnf"},
           {"--shards=4 -- reproduce --scale=huge", "huge"}}) {
    const Result result = Submit(arguments);
    EXPECT_EQ(result.status, 1) << arguments;
    EXPECT_THAT(result.err, HasSubstr(cause));
    EXPECT_FALSE(Exists("calls") || Exists("out")) << arguments;
  }
  EXPECT_EQ(Submit("--shards=1001 -- tight_instances").status, 0);
}

}  // namespace
}  // namespace cflobdd::internal
