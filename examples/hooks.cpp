// A prompt for SQL with a language, a validator, a hinter and completions with descriptions. After
// `\shout` a highlighter of its own takes the place of the language's colours.
#include <clocale>
#include <hsh/editor.hpp>
#include <hsh/terminal.hpp>
#include <iostream>

namespace {

std::vector<hsh::Completion> tables(std::string_view /*word*/, std::string_view /*before*/) {
  return {{"people", "who lives here"}, {"pets", "whom they feed"}};
}

bool is_finished(std::string_view text) {
  return text.empty() || text.starts_with('\\') || text.ends_with(';');
}

std::string hint(std::string_view text) { return text.ends_with("select ") ? "* from " : ""; }

std::vector<hsh::Highlight> shout(std::string_view text) { return {{0, text.size(), "bold"}}; }

}  // namespace

int main() {
  std::setlocale(LC_ALL, "");
  hsh::Editor editor("hooks");
  editor.set_language("sql");
  editor.set_validator(is_finished);
  editor.set_hinter(hint);
  editor.set_describing_completer(tables);
  hsh::Terminal terminal(editor);
  while (const auto statement = terminal.read_line("sql> ")) {
    if (*statement == "\\shout") {
      editor.set_highlighter(shout);
    }
    std::cout << "Got " << statement->size() << " bytes" << std::endl;
  }
}
