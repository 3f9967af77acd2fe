// hsh --import: the history of another tool.
#include <filesystem>

#include "app/actions.hpp"
#include "app/atuin.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "history/importing.hpp"
#include "history/secrets.hpp"
#include "wrap/profile.hpp"

namespace hsh::app {
namespace {

history::ForeignHistory read_foreign(const std::string& path, const std::string& program) {
  const bool is_for_shell = is_one_of(program, {"bash", "sh", "dash", "zsh", "fish"});
  std::string bytes = read_file(path, limits::import_bytes);
  const bool is_atuin = bytes.starts_with("SQLite format 3");
  try {
    auto foreign = history::ForeignHistory::parse(
        is_atuin ? atuin_entries(path, bytes) : std::move(bytes),
        std::filesystem::path(path).filename().native(), is_for_shell);
    foreign.format = is_atuin ? "atuin" : foreign.format;
    return foreign;
  } catch (const std::invalid_argument& error) {
    throw std::runtime_error(path + ": " + error.what());
  } catch (const std::system_error& error) {
    throw std::runtime_error(path + ": " + (is_atuin ? "reading it needs sqlite3: " : "") +
                             error.what());
  }
}

}  // namespace

int import_history(const wrap::Options& options, const std::string& file) {
  const history::Location location = wrap::history_location(options.history, options.name);
  if (options.history.read_only || location.path.empty()) {
    throw std::runtime_error("--import needs a history file that may be changed");
  }
  history::ForeignHistory foreign = read_foreign(file, location.program);
  wrap::Setup setup(options.name);
  setup.read_user_file();
  std::vector<history::Entry>& entries = foreign.entries;
  std::erase_if(entries, [](const history::Entry& each) {
    return each.text.find_first_not_of(" \t\n") == std::string::npos;
  });
  const auto leave_out = [&](const std::string& why, const auto& test) {
    const std::size_t count =
        std::erase_if(entries, [&](const auto& each) { return test(each.text); });
    return count == 0 ? "" : "Left out " + counted_entries(count) + why + ".\n";
  };
  std::string omissions =
      leave_out(" past the limit of " + limits::in_words(limits::line_bytes),
                [](const std::string& text) { return text.size() > limits::line_bytes; });
  omissions += leave_out(" for -g", [&](const std::string& text) {
    return options.history.never_store && options.history.never_store->found_in(text);
  });
  omissions +=
      leave_out(" with a token or a password (see store-secrets)", [&](const std::string& text) {
        return !setup.config.settings.store_secrets && history::secret_in(text);
      });
  const std::size_t offered = entries.size();
  const std::size_t added = history::merge_into(location, std::move(entries));
  const std::string repeats =
      added == offered ? "" : "; it had " + std::to_string(offered - added) + " already";
  print("Imported " + counted_entries(added) + " (" + std::string(foreign.format) + ") into " +
        Charset::of_locale().printable(location.path) + repeats + ".\n" + omissions);
  return EXIT_SUCCESS;
}

}  // namespace hsh::app
