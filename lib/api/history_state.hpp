#pragma once

#include <hsh/history.hpp>
#include <utility>

#include "history/expansion.hpp"
#include "history/store.hpp"

namespace hsh {

struct History::State {
  explicit State(history::StoreOptions options) : store(std::move(options)) {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { store.close(); }

  history::Store store;
  history::Expander expander{history::ExpansionSettings::bash()};
};

}  // namespace hsh
