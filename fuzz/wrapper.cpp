#include <stdexcept>

#include "editor/completion/word.hpp"
#include "shell/bindings.hpp"
#include "shell/command_line.hpp"
#include "shell/shell_list.hpp"
#include "targets.hpp"
#include "wrap/filter/message.hpp"
#include "wrap/output/tracker.hpp"

namespace hsh::fuzz {

// The screen's width, the size of the pieces in which the output comes, and the output.
void output(std::string_view input) {
  const unsigned options = take_byte(input);
  const std::size_t piece = 1 + take_byte(input);
  const Charset charset = (options & 0x80) != 0 ? Charset::single_byte() : Charset::utf8();
  const int columns = 1 + static_cast<int>(options & 0x7f);
  wrap::Tracker whole(charset, columns);
  wrap::Tracker pieces(charset, columns);
  whole.feed(input);
  for (std::size_t at = 0; at < input.size(); at += piece) {
    pieces.feed(input.substr(at, piece));
  }
  require(whole.prompt() == pieces.prompt() && whole.can_interrupt() == pieces.can_interrupt() &&
              whole.is_on_alternate_screen() == pieces.is_on_alternate_screen() &&
              whole.wants_bracketed_paste() == pieces.wants_bracketed_paste(),
          "it does not matter where the output is cut");
  whole.resize(static_cast<int>(piece));
  require(whole.prompt().start_column >= 0, "the prompt starts on the screen");
}

// A line at a shell's prompt, as completion and expansion take it apart, or what a shell reports.
void shell_line(std::string_view input) {
  const shell::LastCommand command = shell::LastCommand::of(input);
  require(!command.words.empty() && input.ends_with(command.text), "a line ends in a command");
  shell::find_here_document(input);
  shell::command_names(input);
  shell::as_one_word(input);
  shell::Bindings::parse("keymap emacs\n" + std::string(input));
  shell::ShellList list;
  list.replace(shell::ShellList::parse(input));
  list.update_bash_tail(shell::ShellList::parse(input.substr(input.size() / 2)));
  shell::ReportReader().read(input);
  for (const char quote : {'\0', '\'', '"'}) {
    const std::string quoted = editor::shell_quoted(input, quote);
    const editor::Word word =
        editor::word_before(quoted, quoted.size(), " \t;&|", editor::Quoting::shell);
    require(word.start == 0 && word.text == input, "quoted text is one word, and comes back");
  }
}

// What a filter sends.
void filter(std::string_view input) {
  std::string waiting(input);
  std::string taken;
  try {
    while (const auto message = wrap::Message::take(waiting)) {
      taken += message->encoded();
      require(taken + waiting == input, "a message is encoded as it was decoded");
      if (const auto fields = wrap::split_fields(message->text)) {
        require(wrap::split_fields(wrap::join_fields(*fields)) == fields, "fields come back");
      }
    }
  } catch (const std::runtime_error& error) {
    require(*error.what() != '\0', "nonsense is explained");
  }
}

}  // namespace hsh::fuzz
