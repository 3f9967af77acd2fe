// Histories on NFS, and in the home of another user than the one who runs hsh.

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "reading.hpp"

namespace {

bool acts_like_nfs = false;

}  // namespace

// The linker's --wrap sends the library's calls here. NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
ssize_t __real_pread(int file, void* buffer, size_t size, off_t offset);
int __real_flock(int file, int operation);

ssize_t __wrap_pread(int file, void* buffer, size_t size, off_t offset) {
  struct stat status {};
  if (acts_like_nfs && fstat(file, &status) == 0 && status.st_nlink == 0) {
    errno = ESTALE;
    return -1;
  }
  return __real_pread(file, buffer, size, offset);
}

int __wrap_flock(int file, int operation) {
  if (acts_like_nfs) {
    errno = ENOLCK;
    return -1;
  }
  return __real_flock(file, operation);
}
}
// NOLINTEND(bugprone-reserved-identifier)

namespace hsh::history {
namespace {

// It has no locks, and a file that has been replaced cannot be read.
class OnNfs : public WithFile {
 protected:
  OnNfs() { acts_like_nfs = true; }
  ~OnNfs() override { acts_like_nfs = false; }
};

TEST_F(OnNfs, EveryWayOfReadingOutlivesARewrite) {
  using Read = std::function<std::optional<Position>(Store&)>;
  const Read reads[] = {
      [](Store& store) { return store.newest(); },
      [](Store& store) { return store.numbered(1); },
      [](Store& store) {
        return store.find({"old"}, present, Direction::older, unlimited).position;
      },
  };
  for (const Read& read : reads) {
    put("gone\nold\n");
    Store store(options());
    ASSERT_TRUE(Store(options()).forget("gone"));
    EXPECT_EQ(store.text(read(store).value_or(present)), "old");
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(OnNfs, OwnLinesShowOnceAfterARewrite) {
  put("gone\nold\n");
  Store store(options());
  store.add("mine");
  ASSERT_TRUE(Store(options()).forget("gone"));
  store.add("later");
  EXPECT_THAT(entries_of(store), ElementsAre("old", "mine", "later"));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(OnNfs, WholeLinesAreSharedWithoutLocks) {
  put("old\n");
  Store store(options());
  store.set_share(true);
  put("old\nthe");
  store.refresh();
  EXPECT_THAT(entries_of(store), ElementsAre("old"));
  put("old\ntheirs\n");
  store.refresh();
  EXPECT_THAT(entries_of(store), ElementsAre("old", "theirs"));
}

TEST(UnderSudo, WhatRootCreatesInAUsersHomeIsTheUsers) {
  const test::Scratch home;
  constexpr uid_t user = 54321;
  if (geteuid() != 0 || chown(home.path().c_str(), user, user) < 0) {
    GTEST_SKIP() << "only root can give files away";
  }
  setenv("HOME", home.path().c_str(), 1);
  unsetenv("XDG_STATE_HOME");
  unsetenv("RLWRAP_HOME");
  home.write(".imported_history", "old\n");
  for (const char* name : {"fresh", "imported"}) {
    Store({.location = default_location(name)}).add("line");
  }
  for (const char* name : {".local", ".local/state/hsh", ".local/state/hsh/fresh_history",
                           ".local/state/hsh/imported_history"}) {
    struct stat status {};
    ASSERT_EQ(stat(home.path(name).c_str(), &status), 0) << name;
    EXPECT_EQ(status.st_uid, user) << name;
  }
}

}  // namespace
}  // namespace hsh::history
