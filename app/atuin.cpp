#include "app/atuin.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <stdexcept>

#include "base/descriptor.hpp"
#include "base/limits.hpp"
#include "base/private_directory.hpp"
#include "base/text_file.hpp"
#include "terminal/process.hpp"

namespace hsh::app {
namespace {

// What sqlite3 prints for a query of the file "db" in `directory`.
std::string ask_sqlite(const PrivateDirectory& directory, const std::string& query) {
  const std::string answer = directory.write("answer", "");
  const Descriptor output(open(answer.c_str(), O_WRONLY | O_CLOEXEC));
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  const pid_t process = terminal::start(
      {.arguments = {"sqlite3", "-batch", "-init", "/dev/null", directory.path("db"), query},
       .descriptors = {{STDIN_FILENO, nothing.get()},
                       {STDOUT_FILENO, output.get()},
                       {STDERR_FILENO, nothing.get()}}});
  if (terminal::wait_for(process) != 0) {
    throw std::invalid_argument("this SQLite database is damaged, or has no table like atuin's");
  }
  return read_file(answer, limits::import_bytes);
}

}  // namespace

// SQLite would write beside the source even to read it, so it gets a copy.
std::string atuin_entries(const std::string& path, std::string_view database) {
  const PrivateDirectory directory;
  directory.write("db", database);
  if (const std::string log = path + "-wal"; access(log.c_str(), F_OK) == 0) {
    directory.write("db-wal", read_file(log, limits::import_bytes));
  }
  const std::string select =
      "select json_object('text', command, 'time', timestamp / 1000000000, 'directory',"
      " nullif(cwd, 'unknown'), 'status', exit, 'milliseconds',"
      " case when duration >= 0 then duration / 1000000 end) from history";
  // Early versions have no deleted_at.
  const bool keeps_deleted =
      !ask_sqlite(directory, "select 1 from pragma_table_info('history') where name = 'deleted_at'")
           .empty();
  return ask_sqlite(directory, select + (keeps_deleted ? " where deleted_at is null" : "") +
                                   " order by timestamp");
}

}  // namespace hsh::app
