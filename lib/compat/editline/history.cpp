#include <cstdarg>
#include <cstdint>
#include <memory>

#include "compat/editline/events.hpp"
#include "compat/editline/program_events.hpp"
#include "compat/history/files.hpp"
#include "history/file/reader.hpp"

namespace hsh::compat::el {

template <typename Char>
class EventHistory {
 public:
  int call(Event<Char>* result, int operation, va_list& arguments) {
    Event<Char> unwanted{};
    Event<Char>& event = result != nullptr ? *result : unwanted;
    int status = 0;
    const int error = error_of([&] {
      fail_with<Char>(event, Fault::none);
      status = perform(event, operation, arguments);
    });
    if (error == 0) {
      return status;
    }
    return fail_with<Char>(event, error == ENOMEM       ? Fault::no_memory
                                  : operation == H_LOAD ? Fault::unreadable
                                                        : Fault::unwritable);
  }

 private:
  Events<Char>& events() { return program_ ? static_cast<Events<Char>&>(*program_) : list_; }

  static const Char* take_text(va_list& arguments) {
    return required(va_arg(arguments, const Char*));
  }

  template <typename Any>
  static const Any* required(const Any* text) {
    static constexpr Any empty = 0;
    return text != nullptr ? text : &empty;
  }

  int perform(Event<Char>& event, int operation, va_list& arguments) {
    switch (operation) {
      case H_FIRST:
      case H_LAST:
      case H_NEXT:
      case H_PREV:
      case H_CURR:
        return events().move(event, operation);
      case H_SET:
        return events().set(event, va_arg(arguments, int));
      case H_DEL:
        return events().remove(event, va_arg(arguments, int));
      case H_CLEAR:
        events().clear(event);
        return 0;
      case H_ENTER: {
        const int status = events().enter(event, take_text(arguments));
        last_entered_ = status > 0 || (status == 0 && program_) ? event.num : last_entered_;
        return status;
      }
      case H_APPEND:
        if (events().set(event, last_entered_) < 0) {
          return -1;
        }
        [[fallthrough]];
      case H_ADD:
        return events().add(event, take_text(arguments));
      // For texts, libedit's "previous" is older. Everywhere else it is newer.
      case H_PREV_STR:
      case H_NEXT_STR: {
        const auto start = view_of_any(take_text(arguments));
        return seek(event, operation == H_PREV_STR ? H_NEXT : H_PREV,
                    [&] { return view_of_any(event.str).starts_with(start); });
      }
      case H_PREV_EVENT:
      case H_NEXT_EVENT:
        return seek_number(event, operation == H_PREV_EVENT ? H_PREV : H_NEXT,
                           va_arg(arguments, int));
      case H_LOAD:
        return load(required(va_arg(arguments, const char*)));
      case H_SAVE:
        return save(required(va_arg(arguments, const char*)));
      case H_SAVE_FP:
      case H_NSAVE_FP: {
        const std::size_t most = operation == H_SAVE_FP ? SIZE_MAX : va_arg(arguments, std::size_t);
        return save(va_arg(arguments, FILE*), most);
      }
      case H_FUNC:
        program_ = std::make_unique<ProgramEvents<Char>>(arguments);
        list_.clear(event);
        if (program_->is_complete()) {
          return 0;
        }
        program_.reset();
        return fail_with<Char>(event, Fault::missing_argument);
      default:
        return program_ ? fail_with<Char>(event, Fault::not_allowed)
                        : perform_on_list(event, operation, arguments);
    }
  }

  int perform_on_list(Event<Char>& event, int operation, va_list& arguments) {
    switch (operation) {
      case H_SETSIZE: {
        const int limit = va_arg(arguments, int);
        list_.limit = limit < 0 ? list_.limit : limit;
        return limit < 0 ? fail_with<Char>(event, Fault::bad_argument) : 0;
      }
      case H_GETSIZE:
        event.num = list_.size();
        return 0;
      case H_SETUNIQUE:
        list_.is_unique = va_arg(arguments, int) != 0;
        return 0;
      case H_GETUNIQUE:
        event.num = list_.is_unique ? 1 : 0;
        return 0;
      case H_NEXT_EVDATA:
      case H_DELDATA: {
        const int number = va_arg(arguments, int);
        void** data = va_arg(arguments, void**);
        if ((operation == H_DELDATA ? list_.set_from_oldest(event, number)
                                    : seek_number(event, H_PREV, number)) < 0) {
          return -1;
        }
        // This asks only for the cursor to be moved.
        if (reinterpret_cast<std::intptr_t>(data) == -1) {
          return 0;
        }
        store(data, list_.current()->data);
        return operation == H_DELDATA ? list_.remove(event, list_.current()->number) : 0;
      }
      case H_REPLACE: {
        const Char* text = va_arg(arguments, const Char*);
        if (text == nullptr || list_.current() == nullptr) {
          return fail_with<Char>(event, Fault::bad_argument);
        }
        list_.current()->text = text;
        list_.current()->data = va_arg(arguments, void*);
        return 0;
      }
      default:
        return fail_with<Char>(event, Fault::unknown_operation);
    }
  }

  template <typename Test>
  int seek(Event<Char>& event, int step, Test is_wanted) {
    for (int operation = H_CURR; events().move(event, operation) >= 0; operation = step) {
      if (is_wanted()) {
        return 0;
      }
    }
    return fail_with<Char>(event, Fault::not_found);
  }

  int seek_number(Event<Char>& event, int step, int number) {
    return seek(event, step, [&] { return event.num == number; });
  }

  // Unlike libedit it takes a file in any dialect, which the next H_SAVE would otherwise destroy.
  int load(const std::string& path) {
    const auto content = open_history_file(path);
    if (content->size() == 0) {
      throw std::system_error(ENODATA, std::generic_category());
    }
    int count = 0;
    hsh::history::Reader(content).each([&](const hsh::history::Record& record) {
      if (Event<Char> event{}; !record.text.empty()) {
        events().enter(event, text_as<Char>(record.text).c_str());
        ++count;
      }
    });
    return count;
  }

  // Adds the newest `most` events to `records`, and returns how many they are.
  int encode(const hsh::history::Format& format, std::size_t most, std::string& records) {
    Event<Char> event{};
    std::size_t count = 0;
    for (int operation = H_FIRST; count < most && events().move(event, operation) >= 0; ++count) {
      operation = H_NEXT;
    }
    int operation = H_CURR;
    for (std::size_t left = count; left > 0 && events().move(event, operation) >= 0; --left) {
      format.encode(bytes_of(event.str), 0, records);
      operation = H_PREV;
    }
    return static_cast<int>(count);
  }

  static std::string header() { return std::string(hsh::history::libedit_header) + '\n'; }

  int save(const std::string& path) {
    int count = 0;
    replace_history_file(path, [&](const hsh::history::Format* old) {
      using hsh::history::Dialect;
      const Dialect dialect = old != nullptr ? old->dialect : Dialect::libedit;
      std::string bytes = dialect == Dialect::libedit ? header() : "";
      count = encode({dialect}, SIZE_MAX, bytes);
      return bytes;
    });
    return count;
  }

  int save(FILE* file, std::size_t most) {
    if (file == nullptr) {
      throw std::system_error(EINVAL, std::generic_category());
    }
    std::string bytes = std::ftell(file) <= 0 ? header() : "";
    const int count = encode({hsh::history::Dialect::libedit}, most, bytes);
    if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size()) {
      throw_errno("history");
    }
    return count;
  }

  EventList<Char> list_;
  std::unique_ptr<ProgramEvents<Char>> program_;
  int last_entered_ = -1;
};

template <typename List, typename AnyEvent>
int call_history(List* list, AnyEvent* event, int operation, va_list& arguments) {
  if (operation == H_END) {
    delete list;
    return 0;
  }
  return list != nullptr ? list->call(event, operation, arguments) : -1;
}

}  // namespace hsh::compat::el

struct history : hsh::compat::el::EventHistory<char> {};
struct historyW : hsh::compat::el::EventHistory<wchar_t> {};

History* history_init() { return new (std::nothrow) History; }

HistoryW* history_winit() { return new (std::nothrow) HistoryW; }

void history_end(History* list) { delete list; }

void history_wend(HistoryW* list) { delete list; }

int history(History* list, HistEvent* event, int operation, ...) {
  va_list arguments;
  va_start(arguments, operation);
  const int status = hsh::compat::el::call_history(list, event, operation, arguments);
  va_end(arguments);
  return status;
}

int history_w(HistoryW* list, HistEventW* event, int operation, ...) {
  va_list arguments;
  va_start(arguments, operation);
  const int status = hsh::compat::el::call_history(list, event, operation, arguments);
  va_end(arguments);
  return status;
}
