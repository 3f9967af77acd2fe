#include "wrap/words.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <set>

#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "editor/command_error.hpp"
#include "terminal/process.hpp"
#include "wrap/process/helper.hpp"

namespace hsh::wrap {
namespace {

// Nothing comes back if the user interrupts it.
std::optional<std::string> output_of_completer(const std::string& command, terminal::Launch launch,
                                               int terminal) {
  Pipe output = Pipe::make();
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  launch.descriptors = {{STDIN_FILENO, nothing.get()},
                        {STDOUT_FILENO, output.writer.get()},
                        {STDERR_FILENO, nothing.get()}};
  launch.own_group = true;
  const pid_t process = terminal::start(launch);
  output.writer.close();
  const auto end = [&] {
    kill(-process, SIGKILL);
    return terminal::wait_for(process);
  };
  std::optional<std::string> text;
  try {
    text = Patience{terminal}.read_all(output.reader.get());
  } catch (const editor::CommandError&) {
    end();
    throw;
  }
  const int status = end();
  if (WIFEXITED(status) && (WEXITSTATUS(status) == 126 || WEXITSTATUS(status) == 127)) {
    throw editor::CommandError("cannot run the completer " + command);
  }
  return text;
}

std::optional<std::string> usual_list(const std::string& name) {
  const std::optional<std::string> folder = environment("RLWRAP_HOME");
  const std::string start = folder ? *folder + '/' : home_directory().value_or("") + "/.";
  for (const std::string& path :
       {start + name + "_completions", "/usr/share/rlwrap/completions/" + name}) {
    if (!name.empty() && access(path.c_str(), R_OK) == 0) {
      return path;
    }
  }
  return std::nullopt;
}

}  // namespace

Words::Words(const CompletionOptions& options, const std::string& name, history::Store& history,
             int terminal, const Warn& warn)
    : options_(options), history_(history), terminal_(terminal) {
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
    add_file({*path, options.breaks}, warn);
  }
}

void Words::add_file(const WordFile& file, const Warn& warn) {
  std::string text = read_text_file(file.path, limits::word_list_bytes);
  if (const Charset charset = Charset::of_locale(); charset.is_utf8()) {
    if (!charset.is_valid(text)) {
      warn(file.path + " is not in UTF-8, but perhaps in a legacy code page such as Latin-1; " +
           "its bytes are taken as they are");
    }
    text = replaced(text, "\u00a0", " ");
  }
  add(text, file.breaks);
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
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(characters + '\r'), text.size());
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
  return completions;
}

void Words::ask_program(const editor::CompletionRequest& request,
                        editor::Completions& completions) const {
  const std::string_view before = request.line.substr(0, request.point);
  const std::size_t characters = request.charset.count_characters(before);
  const std::string command = options_.program.value_or("");
  const std::optional<std::string> output = output_of_completer(
      command,
      {{"/bin/sh", "-c", command, "hsh", std::string(before.substr(completions.start))},
       {{"COMP_LINE", std::string(request.line)}, {"COMP_POINT", std::to_string(characters)}}},
      terminal_);
  editor::WordList offered;
  for (const std::string& line : lines_of(output.value_or(""))) {
    offered.add(line);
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
  std::set<std::string> files;
  for (editor::Candidate& candidate : completions.candidates) {
    if (candidate.is_file) {
      files.insert(candidate.text);
    }
    fields.push_back(std::move(candidate.text));
  }
  fields = filter->ask(Tag::completion, fields, 2);
  completions.candidates.clear();
  for (auto field = fields.begin() + 2; field != fields.end(); ++field) {
    if (!field->empty()) {
      completions.candidates.push_back({*field, files.contains(*field)});
    }
  }
}

}  // namespace hsh::wrap
