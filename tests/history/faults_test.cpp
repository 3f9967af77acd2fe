#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <map>
#include <thread>

#include "base/os/calls.hpp"
#include "history/file/locked_file.hpp"
#include "reading.hpp"

namespace hsh::history {
namespace {

using Faults = WithFile;

// Stands for a disk on which no file can have more than so many bytes.
class LimitedRoom {
 public:
  explicit LimitedRoom(rlim_t bytes) {
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~LimitedRoom() { setrlimit(RLIMIT_FSIZE, &before_); }

 private:
  rlimit before_{};
};

// Modes mean nothing to root, so it acts as another user meanwhile.
class Unprivileged {
 public:
  Unprivileged() : was_root_(geteuid() == 0 && seteuid(65534) == 0) {}
  ~Unprivileged() { EXPECT_TRUE(!was_root_ || seteuid(0) == 0); }

 private:
  bool was_root_;
};

void leave_files_open(Store& store) {
  store.on_files_left_open = [] {};
}

template <typename Work>
pid_t start_child(Work work) {
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  return child;
}

TEST_F(Faults, WithoutRoomLinesWaitAndTheFileIsIntact) {
  put("first\nsecond\n");
  Store store(options());
  {
    const LimitedRoom full(4);
    store.add("a");
    store.add("b");
    EXPECT_FALSE(store.forget("first"));
  }
  EXPECT_EQ(bytes(), "first\nsecond\n");
  EXPECT_FALSE(scratch.has("history.hsh-new"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr(path)));
  EXPECT_THAT(entries_of(store), ElementsAre("first", "second", "a", "b"));
  store.add("c");
  EXPECT_EQ(bytes(), "first\nsecond\na\nb\nc\n");
}

TEST_F(Faults, AnOpenFileThatRunsOutOfRoomIsUnlockedAndLosesNothing) {
  Store store(options());
  leave_files_open(store);
  store.add("a");
  {
    const LimitedRoom full(1);
    store.add("b");
  }
  EXPECT_EQ(flock(Descriptor(open(path.c_str(), O_RDONLY)).get(), LOCK_EX | LOCK_NB), 0);
  store.add("c");
  EXPECT_THAT(stored(), ElementsAre("a", "b", "c"));
}

TEST_F(Faults, WithoutRoomForTheContextALineIsStoredAllTheSame) {
  Store store(options());
  store.add("a");
  const std::string notes = scratch.read("history.context");
  {
    const LimitedRoom full(notes.size() + 4);
    store.add("b");
  }
  EXPECT_THAT(stored(), ElementsAre("a", "b"));
  EXPECT_EQ(scratch.read("history.context"), notes);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr(path + ".context")));
}

TEST_F(Faults, AKillDuringARewriteOfTheContextIsMendedByTheNext) {
  Store store(options());
  store.set_directory("/hideout");
  store.add("gone");
  store.set_directory("/open");
  store.add("stays");
  const std::string records = bytes();
  put(records.substr(records.find('#', 1)));
  waitpid(start_child([&] {
            if (auto file = LockedFile::open(path + ".context", {})) {
              file->rewrite([](Replacement& replacement) {
                replacement.write(std::string(1'000'000, 'x'));
                raise(SIGKILL);
              });
            }
          }),
          nullptr, 0);
  ASSERT_TRUE(scratch.has("history.context.hsh-new"));
  Store(options()).forget("gone");
  EXPECT_THAT(scratch.read("history.context"), testing::MatchesRegex("0 [^\n]* /open\n"));
  EXPECT_FALSE(scratch.has("history.context.hsh-new"));
}

TEST_F(Faults, ADirectoryThatTakesNoContextFileGivesNoWarning) {
  put("a\n");
  chmod(path.c_str(), 0666);
  chmod(scratch.path().c_str(), 0555);
  {
    const Unprivileged user;
    Store(options()).add("b");
  }
  chmod(scratch.path().c_str(), 0700);
  EXPECT_EQ(bytes(), "a\nb\n");
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Faults, AReadOnlyFileGivesOneWarning) {
  put("a\nb\n");
  chmod(scratch.path().c_str(), 0755);
  chmod(path.c_str(), 0444);
  const Unprivileged user;
  StoreOptions limited = options();
  limited.limit = 2;
  Store store(limited);
  store.add("c");
  EXPECT_FALSE(store.forget("b"));
  store.close();
  EXPECT_THAT(entries_of(store), ElementsAre("b", "c"));
  EXPECT_EQ(bytes(), "a\nb\n");
  EXPECT_THAT(warnings, ElementsAre(path + ": Permission denied"));
}

TEST_F(Faults, WhatIsNoRegularFileGivesOneWarning) {
  ASSERT_EQ(mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  for (const std::string& name :
       {scratch.path(), scratch.path("pipe"), scratch.path("no/directory"),
        std::string("/dev/zero"), std::string("/dev/null")}) {
    path = name;
    warnings.clear();
    Store store(options());
    store.add("a");
    store.add("b");
    store.close();
    EXPECT_THAT(entries_of(store), ElementsAre("a", "b"));
    EXPECT_THAT(warnings, testing::Each(HasSubstr(name)));
    EXPECT_EQ(warnings.size(), name == "/dev/null" ? 0 : 1) << name;
  }
}

TEST_F(Faults, AnotherProcessTruncatesDeletesOrReplacesTheFile) {
  const std::pair<std::function<void()>, Texts> cases[] = {
      {[&] { std::filesystem::resize_file(path, 0); }, {"after"}},
      {[&] { std::filesystem::remove(path); }, {"after"}},
      {[&] { std::filesystem::rename(scratch.write("new", "x\n"), path); }, {"x", "after"}}};
  for (const auto& [disturb, expected] : cases) {
    put(std::string(100'000, 'a') + "\nb\n");
    Store store(options());
    leave_files_open(store);
    store.add("before");
    disturb();
    EXPECT_EQ(entries_of(store).back(), "before");
    store.refresh();
    store.add("after");
    EXPECT_EQ(stored(), expected);
    EXPECT_THAT(entries_of(store), testing::IsSupersetOf({"before", "after"}));
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Faults, ALockThatIsNeverReleasedLosesNoLine) {
  put("old\n");
  const Descriptor holder(open(path.c_str(), O_RDONLY));
  ASSERT_EQ(flock(holder.get(), LOCK_EX), 0);
  Store store(options());
  store.add("a");
  store.add("b");
  store.close();
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("locked")));
  EXPECT_THAT(stored(), ElementsAre("old", "a", "b"));
}

TEST_F(Faults, BetweenLinesNeitherFileIsLockedAndEitherMayBeReplaced) {
  Store store(options());
  leave_files_open(store);
  store.add("a");
  store.add("b");
  for (const std::string& name : {path, path + ".context"}) {
    const Descriptor other(open(name.c_str(), O_RDONLY));
    EXPECT_EQ(flock(other.get(), LOCK_EX | LOCK_NB), 0) << name;
  }
  std::filesystem::rename(scratch.write("copy", bytes()), path);
  std::filesystem::remove(path + ".context");
  store.set_directory("/elsewhere");
  store.add("c");
  EXPECT_THAT(stored(), ElementsAre("a", "b", "c"));
  EXPECT_THAT(scratch.read("history.context"), testing::EndsWith(" /elsewhere\n"));
}

TEST_F(Faults, ALockThatIsTakenBetweenTwoLinesIsRespected) {
  Store store(options());
  leave_files_open(store);
  store.add("a");
  Descriptor holder(open(path.c_str(), O_RDONLY));
  ASSERT_EQ(flock(holder.get(), LOCK_EX), 0);
  store.add("b");
  EXPECT_THAT(stored(), ElementsAre("a"));
  holder.close();
  store.add("c");
  EXPECT_THAT(stored(), ElementsAre("a", "b", "c"));
}

TEST_F(Faults, AKillDuringARewriteLeavesTheOldFile) {
  put("a\nb\n");
  waitpid(start_child([&] {
            LockedFile::open(path, {})->rewrite([](Replacement& file) {
              file.write(std::string(limits::mebibyte, 'x'));
              raise(SIGKILL);
            });
          }),
          nullptr, 0);
  EXPECT_EQ(bytes(), "a\nb\n");
  EXPECT_TRUE(scratch.has("history.hsh-new"));
  EXPECT_TRUE(Store(options()).forget("a"));
  EXPECT_EQ(bytes(), "b\n");
  EXPECT_FALSE(scratch.has("history.hsh-new"));
}

TEST_F(Faults, AnEntryPastTheLimitIsRefused) {
  put("a\n");
  Store store(options());
  store.add(std::string(limits::line_bytes + 1, 'x'));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("limit of 16 MiB")));
  EXPECT_EQ(bytes(), "a\n");
}

constexpr int writer_count = 8;
constexpr int lines_per_writer = 60;
// So many old entries are there at first. The limit is the same, so that each new line pushes one
// of them out, and only them.
constexpr int old_entry_count = 2000;

std::string line_of(int writer, int number) {
  return std::to_string(writer) + ' ' + std::to_string(number) + "\nsecond line" +
         std::string(static_cast<std::size_t>(number), '.');
}

// Only the odd writers end by themselves.
void append_and_trim(const std::string& path, int writer, std::atomic<int>& acknowledged) {
  Store store({.location = {path}, .limit = old_entry_count});
  if (writer % 4 < 2) {
    leave_files_open(store);
  }
  for (int number = 0; number < lines_per_writer * (writer % 2 == 0 ? 4 : 1); ++number) {
    store.add(line_of(writer, number));
    while (store.unsaved() > 0) {
      store.refresh();
    }
    acknowledged = number + 1;
    if (number % 8 == writer) {
      store.close();
    }
  }
  if (writer % 2 == 0) {
    pause();
  }
}

TEST_F(Faults, EightWritersLoseNothingThoughSomeAreKilled) {
  std::string content;
  for (int count = 0; count < old_entry_count; ++count) {
    content += "#1\nold\n";
  }
  put(content);
  using Counts = std::array<std::atomic<int>, writer_count>;
  void* shared =
      mmap(nullptr, sizeof(Counts), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  Counts& acknowledged = *new (shared) Counts{};
  std::array<pid_t, writer_count> children{};
  for (int writer = 0; writer < writer_count; ++writer) {
    children[writer] = start_child([&] { append_and_trim(path, writer, acknowledged[writer]); });
  }
  for (int writer = 0; writer < writer_count; writer += 2) {
    while (acknowledged[writer] < 10 + 5 * writer) {
      std::this_thread::yield();
    }
    kill(children[writer], SIGKILL);
  }
  for (const pid_t child : children) {
    waitpid(child, nullptr, 0);
  }

  std::map<std::string, int> copies;
  for (const std::string& entry : stored()) {
    ++copies[entry];
  }
  EXPECT_LT(copies["old"], old_entry_count - lines_per_writer);
  copies.erase("old");
  for (int writer = 0; writer < writer_count; ++writer) {
    EXPECT_TRUE(writer % 2 == 0 || acknowledged[writer] == lines_per_writer);
    for (int number = 0; number <= acknowledged[writer]; ++number) {
      // The line that was being stored at the kill may be there or not.
      const int found = copies[line_of(writer, number)];
      EXPECT_TRUE(found == 1 || (found == 0 && number == acknowledged[writer]))
          << found << " of " << line_of(writer, number);
      copies.erase(line_of(writer, number));
    }
  }
  EXPECT_THAT(copies, IsEmpty());
  munmap(shared, sizeof(Counts));
}

TEST_F(Faults, ALineThatAnotherWriterCutShortBetweenTwoOfOursIsEnded) {
  put("old\n");
  Store store(options());
  leave_files_open(store);
  store.add("a");
  store.add("b");
  put(bytes() + "cut");
  store.add("c");
  EXPECT_EQ(bytes(), "old\na\nb\ncut\nc\n");
}

TEST_F(Faults, AFileThatIsOverwrittenByAsManyBytesIsReadAgain) {
  put("old\n");
  Store store(options());
  leave_files_open(store);
  store.add("a");
  const auto changed = [path = options().location.path] {
    struct stat status {};
    stat(path.c_str(), &status);
    return os::change_time(status);
  };
  // A file system's clock moves in steps.
  for (const auto before = changed(); changed() == before;) {
    put("cut up");
  }
  store.add("b");
  EXPECT_EQ(bytes(), "cut up\nb\n");
}

}  // namespace
}  // namespace hsh::history
