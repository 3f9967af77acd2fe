#include "history/filters.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "base/environment.hpp"
#include "history/dates.hpp"
#include "history/secrets.hpp"

namespace hsh::history {
namespace {

using FilterKind = Filter::Kind;

constexpr std::pair<std::string_view, FilterKind> filter_kinds[] = {
    {"dir:", FilterKind::directory}, {"exit:", FilterKind::status}, {"after:", FilterKind::after},
    {"before:", FilterKind::before}, {"in:", FilterKind::program},  {"is:", FilterKind::secret}};

// Up to a blank that no quote or backslash protects.
std::string take_value(std::string_view& query) {
  std::string value;
  for (char quote = '\0'; !query.empty() && (quote != '\0' || query.front() != ' ');
       query.remove_prefix(1)) {
    const char next = query.front();
    if (quote == '\0' && next == '\\' && query.size() > 1) {
      query.remove_prefix(1);
      value += query.front();
    } else if (quote == '\0' ? next == '"' || next == '\'' : next == quote) {
      quote = quote == '\0' ? next : '\0';
    } else {
      value += next;
    }
  }
  return value;
}

// A shell reports its directory through links, and the kernel without them.
std::vector<std::string> spellings_of(std::string path, const std::string& directory) {
  namespace fs = std::filesystem;
  if (path == "~" || path.starts_with("~/")) {
    path.replace(0, 1, home_directory().value_or(""));
  }
  std::error_code ignored;
  const fs::path whole = fs::path(directory) / path;
  std::vector<std::string> spellings{whole.lexically_normal(), fs::canonical(whole, ignored)};
  std::erase(spellings, "");
  for (std::string& each : spellings) {
    each.resize(std::max<std::size_t>(each.find_last_not_of('/') + 1, 1));
  }
  return spellings;
}

// Returns what the value should have been, or nullptr if it is good.
const char* read_value(Filter& filter, const std::string& value, const std::string& directory,
                       std::int64_t now) {
  switch (filter.kind) {
    case FilterKind::directory:
      filter.texts = spellings_of(value, directory);
      return value.empty() ? "a directory, such as ." : nullptr;
    case FilterKind::status: {
      const char* const end = value.data() + value.size();
      const auto [rest, error] = std::from_chars(value.data(), end, filter.number);
      const bool is_good =
          error == std::errc() && rest == end && filter.number >= 0 && filter.number <= 255;
      return is_good ? nullptr : "a status from 0 to 255";
    }
    case FilterKind::after:
    case FilterKind::before: {
      const std::optional<std::int64_t> time = parse_date(value, now);
      filter.number = time.value_or(0);
      return time ? nullptr : "a date such as 2026-01-31, today or 3d";
    }
    case FilterKind::program:
      filter.texts = {value};
      return value.empty() ? "a program's name, or all" : nullptr;
    case FilterKind::secret:
      return value == "secret" ? nullptr : "the word secret";
  }
  return nullptr;
}

bool holds(const Filter& filter, const Entry& entry) {
  switch (filter.kind) {
    case FilterKind::directory:
      return std::ranges::count(filter.texts, entry.context.directory) > 0;
    case FilterKind::status:
      return entry.context.status == filter.number;
    case FilterKind::after:
      return entry.time != 0 && entry.time >= filter.number;
    case FilterKind::before:
      return entry.time != 0 && entry.time < filter.number;
    case FilterKind::program:
      return filter.texts.front() == "all" || filter.texts.front() == entry.program;
    case FilterKind::secret:
      return secret_in(entry.text).has_value();
  }
  return false;
}

bool passes_those(const std::vector<Filter>& filters, const Entry& entry, bool about_program) {
  // A bit for each kind of which one must hold.
  unsigned wanted = 0;
  unsigned found = 0;
  for (const Filter& filter : filters) {
    if ((filter.kind == FilterKind::program) != about_program) {
      continue;
    }
    const bool is_time = filter.kind == FilterKind::after || filter.kind == FilterKind::before;
    const bool does = holds(filter, entry);
    if (!filter.is_negated && !is_time) {
      wanted |= 1U << static_cast<unsigned>(filter.kind);
      found |= does ? 1U << static_cast<unsigned>(filter.kind) : 0;
    } else if (does == filter.is_negated ||
               (filter.kind == FilterKind::status && !entry.context.status)) {
      return false;  // -exit:0 asks for failures, and an unknown status is none.
    }
  }
  return wanted == found;
}

}  // namespace

Filters Filters::parse(std::string_view query, const std::string& directory, std::int64_t now) {
  Filters filters;
  while (!query.empty()) {
    const bool is_negated = query.starts_with('-');
    const std::string_view start = query.substr(is_negated ? 1 : 0);
    const auto* named = std::ranges::find_if(
        filter_kinds, [&](const auto& each) { return start.starts_with(each.first); });
    if (named == std::end(filter_kinds)) {
      const std::size_t size = std::min(query.find(' '), query.size() - 1) + 1;
      filters.words += query.substr(0, size);
      query.remove_prefix(size);
      continue;
    }
    query = start.substr(named->first.size());
    Filter filter{named->second, is_negated};
    const std::string value = take_value(query);
    if (const char* expected = read_value(filter, value, directory, now); expected == nullptr) {
      filters.all.push_back(std::move(filter));
    } else if (filters.mistake.empty()) {
      filters.mistake = std::string(named->first) + value + " needs " + expected;
    }
  }
  return filters;
}

bool Filters::passes(const Entry& entry) const { return passes_those(all, entry, false); }

bool Filters::chooses_programs() const {
  return std::ranges::count(all, FilterKind::program, &Filter::kind) > 0;
}

bool Filters::includes(std::string_view program) const {
  return passes_those(all, {.text = {}, .program = std::string(program)}, true);
}

}  // namespace hsh::history
