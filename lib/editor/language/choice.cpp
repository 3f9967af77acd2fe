#include "editor/language/choice.hpp"

namespace hsh::editor {

const syntax::Catalog::Lookup& LanguageChoice::lookup(const std::string& setting) const {
  const std::string& name = forced ? *forced : setting;
  if (name == name_ && program == program_) {
    return found_;
  }
  name_ = name;
  program_ = program;
  if (name == no_language || (name == language_of_program && program.empty())) {
    found_ = {};
  } else if (name == language_of_program) {
    found_ = syntax::Catalog().for_program(program);
  } else {
    found_ = syntax::Catalog().by_name(name);
  }
  return found_;
}

std::string check_language_name(std::string_view name) {
  if (name == language_of_program || name == no_language) {
    return {};
  }
  const syntax::Catalog::Lookup found = syntax::Catalog().by_name(name);
  return found.language ? "" : found.mistakes.front();
}

}  // namespace hsh::editor
