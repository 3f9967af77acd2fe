#include "wrap/words.hpp"

#include <unistd.h>

#include <algorithm>
#include <map>
#include <system_error>
#include <utility>

#include "base/ascii.hpp"
#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "history/file/format.hpp"
#include "wrap/process/completer_job.hpp"

namespace hsh::wrap {
namespace {

// Nobody walks through more matches than this.
constexpr std::size_t most_remembered = 1000;

std::optional<std::string> usual_list(const std::string& name) {
  const std::optional<std::string> directory = environment("RLWRAP_HOME");
  const std::string start = directory ? *directory + '/' : home_directory().value_or("") + "/.";
  for (const std::string& path :
       {start + name + "_completions", "/usr/share/rlwrap/completions/" + name}) {
    if (!name.empty() && access(path.c_str(), R_OK) == 0) {
      return path;
    }
  }
  return std::nullopt;
}

std::string without_words(const std::system_error& error) {
  return std::string(error.what()) + "; going on without its words";
}

}  // namespace

Words::Words(const CompletionOptions& options, const std::string& name, history::Store& history,
             HelperWait wait, const Warn& warn)
    : options_(options), history_(history), wait_(std::move(wait)) {
  standard.break_characters = break_characters(options.breaks);
  standard.files = options.files;
  standard.ignore_case = options.ignore_case;
  standard.append = options.append;
  for (const WordFile& file : options.word_files) {
    if (file.path == ".") {
      history_words_ = file;
    } else {
      add_file(file, warn);
    }
  }
  if (const std::optional<std::string> path = usual_list(name)) {
    // The command may be running by now, and nobody has asked for this file.
    try {
      add_file({*path, options.breaks}, warn);
    } catch (const std::system_error& error) {
      warn(without_words(error));
    }
  }
}

void Words::add_file(const WordFile& file, const Warn& warn) {
  std::string text;
  try {
    text = history::without_timestamps(read_text_file(file.path, limits::word_list_bytes));
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::no_such_file_or_directory) {
      throw;
    }
    warn(without_words(error));
  }
  if (const Charset charset = Charset::of_locale(); charset.is_utf8()) {
    if (!charset.is_valid(text)) {
      warn(file.path + " is not in UTF-8, but perhaps in a legacy code page such as Latin-1; " +
           "its bytes are taken as they are");
    }
    text = replaced(text, no_break_space, " ");
  }
  if (text.find('\t') == std::string::npos || (file.breaks && file.breaks->precisely)) {
    add(text, file.breaks);
    return;
  }
  // In a line with more tabs, or with several words before one, a tab only separates words.
  const std::string breaks = break_characters(file.breaks);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = ascii::trimmed(take_line(rest));
    const std::size_t end = line.find_first_of(breaks);
    if (end > 0 && end != std::string::npos && end == line.rfind('\t')) {
      standard.words.add_described(line);
    } else {
      standard.words.add_words(line, breaks);
    }
  }
}

std::string Words::break_characters(const std::optional<WordBreaks>& breaks) const {
  if (breaks) {
    return (breaks->precisely ? "\n" : " \t\n") + breaks->characters;
  }
  return std::string(" \t\n(){}[],'+-=&^%$#@\";|\\") + (options_.files ? "" : "/.");
}

void Words::add(std::string_view text, const std::optional<WordBreaks>& breaks) {
  const std::string characters = break_characters(breaks);
  if (!breaks || !breaks->precisely) {
    standard.words.add_words(text, characters);
    return;
  }
  for (const std::string ends = characters + '\r'; !text.empty();) {
    const std::size_t end = std::min(text.find_first_of(ends), text.size());
    if (end > 0) {
      standard.words.add(text.substr(0, end));
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

bool Words::has_source() const {
  return !standard.words.empty() || standard.files || !options_.word_files.empty() ||
         options_.remember || options_.program ||
         (filter != nullptr && filter->wants(Tag::completion));
}

editor::Completions Words::complete(const editor::CompletionRequest& request) {
  if (const std::optional<WordFile> file = std::exchange(history_words_, std::nullopt)) {
    history_.walk([&](std::int64_t /*number*/, std::string_view text) { add(text, file->breaks); });
  }
  editor::Completions completions = standard.complete(request);
  if (options_.program) {
    ask_program(request, completions);
  }
  if (filter != nullptr && filter->wants(Tag::completion)) {
    ask_filter(request, completions);
  }
  offered_.clear();
  if (completions.candidates.size() <= most_remembered) {
    std::ranges::transform(completions.candidates, std::back_inserter(offered_),
                           &editor::Candidate::text);
  }
  return completions;
}

std::string Words::without_appended(const std::string& line) const {
  const bool is_completed = std::ranges::any_of(
      offered_, [&](const std::string& word) { return line.ends_with(word + ' '); });
  return is_completed && options_.append == " " ? line.substr(0, line.size() - 1) : line;
}

void Words::ask_program(const editor::CompletionRequest& request,
                        editor::Completions& completions) const {
  const std::string_view before = request.line.substr(0, request.point);
  const std::size_t characters = request.charset.count_characters(before);
  const std::string command = options_.program.value_or("");
  const std::optional<std::string> output = run_completer(
      command,
      {{"/bin/sh", "-c", command, "hsh", std::string(before.substr(completions.start))},
       {{"COMP_LINE", std::string(request.line)}, {"COMP_POINT", std::to_string(characters)}}},
      wait_);
  editor::WordList offered;
  completions.was_interrupted = !output;
  for (const std::string& line : lines_of(output.value_or(""))) {
    offered.add_described(line);
  }
  editor::Folding folding = editor::folding_for(request);
  folding.ignore_case = folding.ignore_case || options_.ignore_case;
  // The program may take the word to be longer than our break characters do.
  const std::size_t after_blank = before.find_last_of(" \t\n") + 1;
  if (after_blank < completions.start) {
    if (auto whole = offered.starting_with(before.substr(after_blank), folding); !whole.empty()) {
      completions.start = after_blank;
      completions.candidates = std::move(whole);
      return;
    }
  }
  std::ranges::move(offered.starting_with(before.substr(completions.start), folding),
                    std::back_inserter(completions.candidates));
}

void Words::ask_filter(const editor::CompletionRequest& request,
                       editor::Completions& completions) const {
  const std::string_view before = request.line.substr(0, request.point);
  std::vector<std::string> fields{std::string(before),
                                  std::string(before.substr(completions.start))};
  std::map<std::string, editor::Candidate> known;
  for (editor::Candidate& candidate : completions.candidates) {
    fields.push_back(candidate.text);
    known.emplace(fields.back(), std::move(candidate));
  }
  fields = filter->ask(Tag::completion, fields, 2);
  completions.candidates.clear();
  for (auto field = fields.begin() + 2; field != fields.end(); ++field) {
    if (!field->empty()) {
      completions.candidates.push_back(
          known.try_emplace(*field, editor::Candidate{*field}).first->second);
    }
  }
}

}  // namespace hsh::wrap
