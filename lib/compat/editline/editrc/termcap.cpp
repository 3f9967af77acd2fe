#include "compat/editline/editrc/termcap.hpp"

#include <algorithm>
#include <array>

#include "terminal/terminfo.hpp"

extern "C" char* tiparm(const char* capability, ...);

namespace hsh::compat::el {
namespace {

// Each with its name in terminfo.
constexpr std::pair<std::string_view, const char*> termcap_names[] = {
    {"am", "am"},    {"km", "km"},    {"pt", "ht"},    {"xn", "xenl"},  {"xt", "xt"},
    {"al", "il1"},   {"bl", "bel"},   {"cd", "ed"},    {"ce", "el"},    {"ch", "hpa"},
    {"cl", "clear"}, {"cm", "cup"},   {"cr", "cr"},    {"dc", "dch1"},  {"dl", "dl1"},
    {"dm", "smdc"},  {"do", "cud1"},  {"ed", "rmdc"},  {"ei", "rmir"},  {"fs", "fsl"},
    {"ho", "home"},  {"ic", "ich1"},  {"im", "smir"},  {"ip", "ip"},    {"kd", "kcud1"},
    {"ke", "rmkx"},  {"kh", "khome"}, {"kl", "kcub1"}, {"kr", "kcuf1"}, {"ks", "smkx"},
    {"ku", "kcuu1"}, {"le", "cub1"},  {"mb", "blink"}, {"md", "bold"},  {"me", "sgr0"},
    {"mh", "dim"},   {"mr", "rev"},   {"nd", "cuf1"},  {"rc", "rc"},    {"sc", "sc"},
    {"se", "rmso"},  {"so", "smso"},  {"te", "rmcup"}, {"ti", "smcup"}, {"ts", "tsl"},
    {"ue", "rmul"},  {"up", "cuu1"},  {"us", "smul"},  {"vb", "flash"}, {"ve", "cnorm"},
    {"vi", "civis"}, {"AB", "setab"}, {"AF", "setaf"}, {"DC", "dch"},   {"DO", "cud"},
    {"IC", "ich"},   {"LE", "cub"},   {"RI", "cuf"},   {"UP", "cuu"},   {"@7", "kend"},
    {"kD", "kdch1"}};

const char* terminfo_name(const std::string& name) {
  const auto* found =
      std::ranges::find_if(termcap_names, [&](const auto& each) { return each.first == name; });
  return found != std::end(termcap_names) ? found->second : nullptr;
}

}  // namespace

Termcap::Kind Termcap::kind_of(const std::string& name) {
  constexpr std::array<std::string_view, 5> flags{"am", "km", "pt", "xn", "xt"};
  if (name == "co" || name == "li") {
    return Kind::number;
  }
  return std::ranges::find(flags, name) != flags.end() ? Kind::flag : Kind::text;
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
  const char* known = terminfo_name(name);
  if (known == nullptr) {
    return std::nullopt;
  }
  const terminal::Terminfo entry(type_);
  if (kind_of(name) == Kind::flag) {
    return (name == "pt" ? !entry.text(known).empty() : entry.flag(known)) ? "yes" : "no";
  }
  const std::string text = entry.text(known);
  return text.empty() ? std::nullopt : std::optional(text);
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
  } else if (terminfo_name(name) == nullptr) {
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
  for (const auto& [name, known] : termcap_names) {
    const std::string shown = charset.printable(value(std::string(name)).value_or("(none)"));
    lines.append("\t").append(name).append(" (").append(known).append(") = ").append(shown) += '\n';
  }
  return lines;
}

}  // namespace hsh::compat::el
