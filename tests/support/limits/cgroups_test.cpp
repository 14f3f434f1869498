#include "support/platform/cgroups.hpp"

#include <fstream>
#include <string>

#include <gtest/gtest.h>
#include <unistd.h>

#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

/// A made-up /proc and /sys in a temporary folder.
class Cgroups : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(root_); }

  void put(const std::string& path, const std::string& line) const {
    std::filesystem::create_directories((root_ / path).parent_path());
    std::ofstream(root_ / path, std::ios::app) << line << '\n';
  }
  void mount(const std::string& top, const std::string& folder, const std::string& kind) const {
    put("proc/self/mountinfo", "30 24 0:26 " + top + " " + folder + " rw shared:4 - " + kind);
  }
  GroupLimits limits() const { return group_limits(root_); }

 private:
  std::filesystem::path root_ = testing::TempDir() + "cgroups-" + std::to_string(getpid());
};

TEST_F(Cgroups, WithoutAnyThereIsNoLimit) {
  EXPECT_FALSE(limits().cores || limits().bytes);
  put("proc/self/cgroup", "0::/a");
  mount("/", "/sys/fs/cgroup", "cgroup2 cgroup2 rw");
  put("sys/fs/cgroup/a/cpu.max", "max 100000");
  put("sys/fs/cgroup/a/memory.max", "max");
  EXPECT_FALSE(limits().cores || limits().bytes);
}

TEST_F(Cgroups, Version2TakesTheTightestOfTheGroupAndItsAncestors) {
  put("proc/self/cgroup", "0::/pods/my:pod/job");
  mount("/", "/", "ext4 /dev/sda rw");
  mount("/", "/sys/fs/cgroup", "cgroup2 cgroup2 rw,nsdelegate");
  put("sys/fs/cgroup/pods/cpu.max", "75000 50000");
  put("sys/fs/cgroup/pods/memory.max", "8000000000");
  put("sys/fs/cgroup/pods/my:pod/job/cpu.max", "400000 100000");
  put("sys/fs/cgroup/pods/my:pod/job/memory.max", "5000000000");
  put("sys/fs/cgroup/pods/other/memory.max", "1000");
  EXPECT_EQ(limits().cores, 1.5);
  EXPECT_EQ(limits().bytes, 5e9);
}

TEST_F(Cgroups, Version1HasAGroupForEachController) {
  put("proc/self/cgroup", "5:cpuset:/small\n4:memory:/a/b\n3:cpu,cpuacct:/c\n0::/");
  mount("/", "/cg/memory", "cgroup cgroup rw,memory");
  mount("/", "/cg/cpu,cpuacct", "cgroup cgroup rw,cpu,cpuacct");
  mount("/", "/cg/unified", "cgroup2 cgroup2 rw");
  put("cg/memory/a/memory.limit_in_bytes", "2000000000");
  put("cg/memory/a/b/memory.limit_in_bytes", "9223372036854771712");
  put("cg/memory/c/memory.limit_in_bytes", "1000");
  for (const auto& [group, quota] : {std::pair("", "-1"), {"c/", "300000"}, {"small/", "1000"}}) {
    put(std::string("cg/cpu,cpuacct/") + group + "cpu.cfs_quota_us", quota);
    put(std::string("cg/cpu,cpuacct/") + group + "cpu.cfs_period_us", "100000");
  }
  EXPECT_EQ(limits().cores, 3);
  EXPECT_EQ(limits().bytes, 2e9);
}

TEST_F(Cgroups, AContainerMayMountOnlyItsOwnPartOfTheTree) {
  put("proc/self/cgroup", "4:memory:/docker/abc/inner");
  mount("/docker/abc", R"(/my\040groups)", "cgroup cgroup rw,memory");
  mount("/docker/other", "/elsewhere", "cgroup cgroup rw,memory");
  put("my groups/memory.limit_in_bytes", "900");
  put("elsewhere/memory.limit_in_bytes", "100");
  EXPECT_EQ(limits().bytes, 900);
  put("my groups/inner/memory.limit_in_bytes", "700");
  EXPECT_EQ(limits().bytes, 700);
}

TEST(ThreadCount, KeepsWithinTheQuotaUnlessAsked) {
  EXPECT_EQ(thread_count({}, 64, {}), 64U);
  EXPECT_EQ(thread_count({}, 64, 2.5), 3U);
  EXPECT_EQ(thread_count({}, 64, 0.1), 1U);
  EXPECT_EQ(thread_count({}, 2, 8), 2U);
  EXPECT_EQ(thread_count(8, 64, 2), 8U);
  EXPECT_EQ(thread_count(8, 4, {}), 4U);
}

}  // namespace
}  // namespace withstand
