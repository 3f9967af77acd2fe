#include "wrap/filter_editing.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "base/strings.hpp"
#include "editor/inputrc/reader.hpp"

namespace hsh::wrap {
namespace {

// One entry on each line. A newline inside an entry is sent as this, and restored.
constexpr char inner_newline = '\r';

std::string history_as_lines(history::Store& store, std::size_t& count) {
  std::string lines;
  store.walk([&](std::int64_t /*number*/, std::string_view text) {
    const std::size_t start = lines.size();
    lines += text;
    std::replace(lines.begin() + static_cast<std::ptrdiff_t>(start), lines.end(), '\n',
                 inner_newline);
    lines += '\n';
    ++count;
  });
  return lines;
}

void replace_history(history::Store& store, std::string_view lines) {
  std::vector<std::string> entries = lines_of(lines);
  for (std::string& entry : entries) {
    std::ranges::replace(entry, inner_newline, '\n');
  }
  store.replace_all(entries);
}

// "@NAME::VALUE::" or "@rl_variable_bind::NAME::VALUE::", from tweak_readline_oob.
void apply_tweak(std::string_view text, Profile& profile) {
  std::vector<std::string> parts = split(text, "::");
  parts.resize(3);
  if (parts[0] == "@rl_variable_bind") {
    editor::inputrc::read_text(profile.setup.config, "set " + parts[1] + ' ' + parts[2], "filter");
  } else if (parts[0] == "@rl_completer_word_break_characters") {
    profile.words.standard.break_characters = parts[1];
  } else if (parts[0] == "@rl_completer_quote_characters") {
    profile.words.standard.break_characters += parts[1];
    profile.editor.set_quote_characters(parts[1]);
  } else if (parts[0] == "@rl_filename_completion_desired") {
    profile.words.standard.files = parts[1] != "0";
  }
}

}  // namespace

std::string press_hotkey(Filter& filter, Profile& profile, editor::Context& c, bool with_history) {
  const std::string& text = c.buffer.text();
  std::size_t count = 0;
  const std::string lines = with_history ? history_as_lines(profile.history, count) : "";
  std::size_t place = count;
  for (std::optional at = c.editor.history_cursor().position();
       place > 0 && at && *at != history::present;
       at = profile.history.step(*at, history::Direction::newer)) {
    --place;
  }
  const std::vector<std::string> asked{c.keys, text.substr(0, c.buffer.point()),
                                       text.substr(c.buffer.point()), lines, std::to_string(place)};
  const std::vector<std::string> answer = filter.ask(Tag::hotkey, asked, asked.size());

  if (with_history && answer[3] != lines) {
    replace_history(profile.history, answer[3]);
  }
  std::string line = answer[1] + answer[2];
  const bool accepts = line.ends_with('\n') && line != text;
  if (with_history && answer[4] != asked[4] && line == text) {
    c.editor.run("fetch-history", {std::atoi(answer[4].c_str()) + 1, true});
  } else {
    line.resize(line.size() - (accepts ? 1 : 0));
    c.editor.replace_line(line, std::min(answer[1].size(), line.size()));
  }
  if (accepts) {
    c.accept();
  }
  return answer[0] == asked[0] ? "" : answer[0];
}

void apply_message(const Message& message, Profile& profile) {
  if (message.tag == Tag::ignore) {
    apply_tweak(message.text, profile);
    return;
  }
  std::istringstream words(message.text);
  for (std::string word; words >> word;) {
    if (message.tag == Tag::add_words) {
      profile.words.standard.words.add(word);
    } else {
      profile.words.standard.words.remove(word);
    }
  }
}

}  // namespace hsh::wrap
