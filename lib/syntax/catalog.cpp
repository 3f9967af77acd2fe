#include "syntax/catalog.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "base/ascii.hpp"
#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"

namespace hsh::syntax {
namespace {

struct EmbeddedLanguage {
  std::string_view name;
  std::string_view text;
};

constexpr EmbeddedLanguage embedded_languages[] = {
#include "embedded/languages.inc"
};

struct LanguageFile {
  std::string name;
  // Empty for an embedded one.
  std::string path;
  std::string_view embedded_text;

  // Returns nullopt, and adds a mistake, if the file cannot be read.
  std::optional<std::string> read(std::vector<std::string>& mistakes) const {
    try {
      return path.empty() ? std::string(embedded_text)
                          : read_text_file(path, limits::language_file_bytes);
    } catch (const std::system_error& error) {
      mistakes.emplace_back(error.what());
      return std::nullopt;
    }
  }

  Language parse(std::string_view text, std::vector<std::string>& mistakes) const {
    Language language = parse_language(text, path.empty() ? name + ".lang" : path, mistakes);
    language.name = name;
    return language;
  }
};

// The user's come first.
std::vector<LanguageFile> language_files(const std::string& directory) {
  namespace fs = std::filesystem;
  std::vector<LanguageFile> files;
  std::error_code error;
  for (fs::directory_iterator each(directory, error); !error && each != fs::directory_iterator();
       each.increment(error)) {
    const fs::path& path = each->path();
    if (ascii::lower_case(path.extension().string()) == ".lang" &&
        path.stem().string().front() != '.') {
      files.push_back({ascii::lower_case(path.stem().string()), path.string(), {}});
    }
  }
  std::ranges::sort(files, {}, &LanguageFile::path);
  for (const EmbeddedLanguage& each : embedded_languages) {
    files.push_back({std::string(each.name), {}, each.text});
  }
  return files;
}

}  // namespace

std::string user_language_directory() {
  const auto config = xdg_directory("XDG_CONFIG_HOME", ".config");
  return config ? *config + "/hsh/languages" : "";
}

Catalog::Lookup Catalog::by_name(std::string_view name) const {
  Lookup lookup;
  for (const LanguageFile& file : language_files(directory_)) {
    const auto text =
        file.name == ascii::lower_case(name) ? file.read(lookup.mistakes) : std::nullopt;
    if (text) {
      lookup.language = file.parse(*text, lookup.mistakes);
      return lookup;
    }
  }
  if (lookup.mistakes.empty()) {
    std::string message = "no language is called \"" + std::string(name) + "\"; there are:";
    for (const std::string& each : names()) {
      message.append(" ").append(each);
    }
    lookup.mistakes.push_back(message);
  }
  return lookup;
}

Catalog::Lookup Catalog::for_program(std::string_view program) const {
  program = base_name(program);
  program.remove_suffix(program.ends_with(".exe") ? 4 : 0);
  const std::string_view unversioned =
      program.substr(0, program.find_last_not_of("0123456789.-_") + 1);
  Lookup lookup;
  std::vector<std::pair<LanguageFile, std::string>> readable;
  for (const LanguageFile& file : language_files(directory_)) {
    if (auto text = file.read(lookup.mistakes)) {
      readable.emplace_back(file, std::move(*text));
    }
  }
  for (const std::string_view wanted : {program, unversioned}) {
    for (const auto& [file, text] : readable) {
      if (std::ranges::count(programs_in(text), wanted) > 0) {
        // A user's file of the same name comes first, and inherits the embedded one's programs.
        const std::string& name = file.name;
        const auto first = std::ranges::find_if(
            readable, [&](const auto& each) { return each.first.name == name; });
        lookup.language = first->first.parse(first->second, lookup.mistakes);
        return lookup;
      }
    }
  }
  return lookup;
}

std::vector<std::string> Catalog::names() const {
  WordSet names;
  for (const LanguageFile& file : language_files(directory_)) {
    names.insert(file.name);
  }
  return {names.begin(), names.end()};
}

}  // namespace hsh::syntax
