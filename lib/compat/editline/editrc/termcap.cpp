#include "compat/editline/editrc/termcap.hpp"

#include <algorithm>

#include "terminal/terminfo.hpp"

extern "C" char* tiparm(const char* capability, ...);

namespace hsh::compat::el {
namespace {

using Kind = TermcapName::Kind;

std::optional<std::string> value_in(const terminal::Terminfo& entry, const TermcapName& name) {
  if (name.kind == Kind::flag) {
    // terminfo has no flag for tabs, but their sequence.
    const bool is_on =
        name.in_termcap == "pt" ? !entry.text("ht").empty() : entry.flag(name.in_terminfo);
    return is_on ? "yes" : "no";
  }
  const std::string text = entry.text(name.in_terminfo);
  return text.empty() ? std::nullopt : std::optional(text);
}

}  // namespace

Kind Termcap::kind_of(const std::string& name) {
  const TermcapName* known = find_termcap_name(name);
  return known != nullptr ? known->kind : Kind::text;
}

bool Termcap::set_type(const std::string& type) {
  type_ = type;
  changed_.clear();
  return terminal::Terminfo(type).exists();
}

void Termcap::set_size(editor::Size size) {
  if (size != reported_size_) {
    reported_size_ = size;
    size_ = size;
  }
}

std::optional<std::string> Termcap::value(const std::string& name) const {
  if (kind_of(name) == Kind::number) {
    return std::to_string(name == "co" ? size_.columns : size_.rows);
  }
  if (const auto found = changed_.find(name); found != changed_.end()) {
    return found->second;
  }
  const TermcapName* known = find_termcap_name(name);
  return known != nullptr ? value_in(terminal::Terminfo(type_), *known) : std::nullopt;
}

terminal::Capabilities Termcap::capabilities() const {
  using Margin = terminal::Capabilities::Margin;
  auto all = terminal::Capabilities::of(type_);
  const std::pair<const char*, std::string&> texts[] = {{"cd", all.erase_to_end_of_screen},
                                                        {"ce", all.erase_to_end_of_row},
                                                        {"cl", all.clear_screen},
                                                        {"md", all.palette.bold},
                                                        {"me", all.reset_style},
                                                        {"mh", all.palette.dim},
                                                        {"so", all.palette.standout},
                                                        {"vb", all.flash}};
  for (const auto& [name, text] : texts) {
    text = changed_.contains(name) ? changed_.at(name) : text;
  }
  const std::pair<const char*, terminal::Movement&> movements[] = {
      {"up", all.up}, {"le", all.left}, {"nd", all.right}};
  for (const auto& [name, movement] : movements) {
    movement = changed_.contains(name) ? terminal::Movement{changed_.at(name), "", ""} : movement;
  }
  if (changed_.contains("am") || changed_.contains("xn")) {
    all.margin = value("am") == "no"   ? Margin::stays
                 : value("xn") == "no" ? Margin::wraps_at_once
                                       : Margin::wraps_with_next_character;
  }
  return all;
}

void Termcap::settc(Words words, Charset charset) {
  if (words.size() != 2) {
    throw Mistake("it takes a capability and its value");
  }
  const std::string& name = words[0];
  if (kind_of(name) == Kind::number) {
    (name == "co" ? size_.columns : size_.rows) = std::clamp(parse_number(words[1]), 2, 65535);
  } else if (find_termcap_name(name) == nullptr) {
    throw Mistake("there is no capability named '" + name + "'");
  } else if (kind_of(name) == Kind::flag && words[1] != "yes" && words[1] != "no") {
    throw Mistake(name + " is either yes or no");
  } else {
    changed_[name] = parse_keys(words[1], charset);
  }
}

std::string Termcap::echotc(Words words) const {
  bool silent = false;
  for (; !words.empty() && words[0].starts_with('-'); words = words.subspan(1)) {
    silent = silent || words[0].find('s') != std::string::npos;
  }
  if (words.empty()) {
    throw Mistake("it needs a capability");
  }
  const std::map<std::string, std::string> long_names{
      {"cols", "co"}, {"lines", "li"}, {"rows", "li"}, {"meta", "km"}, {"tabs", "pt"}};
  const std::string name = long_names.contains(words[0]) ? long_names.at(words[0]) : words[0];
  const auto text = name == "baud" ? std::to_string(baud_) : value(name);
  if (!text) {
    return silent ? "" : throw Mistake("the terminal has no capability '" + name + "'");
  }
  if (name == "baud" || kind_of(name) != Kind::text) {
    return *text + '\n';
  }
  const auto uses = [&](const char* part) { return text->find(part) != std::string::npos; };
  const std::size_t needed = changed_.contains(name) ? 0 : uses("%p2") ? 2 : uses("%p1") ? 1 : 0;
  if (words.size() != needed + 1) {
    throw Mistake(name + " takes " + std::to_string(needed) + " numbers");
  }
  if (needed == 0) {
    return *text;
  }
  // termcap takes a column and then a row, and terminfo the other way round.
  const char* filled = tiparm(text->c_str(), parse_number(words[needed]), parse_number(words[1]));
  return filled != nullptr ? filled : "";
}

std::string Termcap::telltc(Charset charset) const {
  std::string lines = "The terminal is " + charset.printable(type_) + ", with " +
                      std::to_string(size_.columns) + " columns and " + std::to_string(size_.rows) +
                      " lines.\n";
  const terminal::Terminfo entry(type_);
  for (const TermcapName& each : termcap_names()) {
    const std::string name(each.in_termcap);
    const auto shown = changed_.contains(name) ? changed_.at(name) : value_in(entry, each);
    if (shown) {
      lines += '\t' + name + " (" + each.in_terminfo + ") = " + charset.printable(*shown) + '\n';
    }
  }
  return lines;
}

}  // namespace hsh::compat::el
