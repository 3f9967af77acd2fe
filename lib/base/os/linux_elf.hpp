#pragma once

#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>
#include <string_view>

namespace hsh::os {

// A program or a shared library, mapped for reading. A part that is missing or damaged is empty, as
// are all parts of a file for another word size. It neither allocates nor throws, since the module
// that runs inside the loader uses it.
class ElfFile {
 public:
  using Symbol = ElfW(Sym);

  explicit ElfFile(const char* path) {
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (struct stat status{}; fstat(file, &status) == 0) {
      const auto size = static_cast<std::size_t>(status.st_size);
      if (void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0); start != MAP_FAILED) {
        bytes_ = {static_cast<char*>(start), size};
      }
    }
    close(file);
    const auto header = items<ElfW(Ehdr)>(0, sizeof(ElfW(Ehdr)));
    if (is_elf() && !header.empty() &&
        header[0].e_ident[EI_CLASS] == (sizeof(void*) == 8 ? ELFCLASS64 : ELFCLASS32)) {
      segments_ = items<ElfW(Phdr)>(header[0].e_phoff, header[0].e_phnum * sizeof(ElfW(Phdr)));
      sections_ = items<Section>(header[0].e_shoff, header[0].e_shnum * sizeof(Section));
    }
    for (const Section& section : sections_) {
      if (section.sh_type == SHT_DYNSYM && section.sh_link < sections_.size()) {
        symbols_ = content<Symbol>(section);
        names_ = content<char>(sections_[section.sh_link]);
      }
    }
  }
  ElfFile(const ElfFile&) = delete;
  ElfFile& operator=(const ElfFile&) = delete;
  ~ElfFile() { munmap(bytes_.data(), bytes_.size()); }

  bool is_elf() const { return text_at(bytes_, 0, SELFMAG) == ELFMAG; }

  // The path of its loader.
  std::string_view interpreter() const {
    const auto found = std::ranges::find(segments_, ElfW(Word){PT_INTERP}, &ElfW(Phdr)::p_type);
    return found != segments_.end() ? text_at(bytes_, found->p_offset) : "";
  }

  // Whether `test` holds for the name of a library that it links.
  template <typename Test>
  bool links_any(Test test) const {
    return any_in<ElfW(Dyn)>(SHT_DYNAMIC, [&](const ElfW(Dyn) & entry) {
      return entry.d_tag == DT_NEEDED && test(text_at(names_, entry.d_un.d_val));
    });
  }

  // Whether `test` holds for the name of a symbol that a library must supply.
  template <typename Test>
  bool imports_any(Test test) const {
    return std::ranges::any_of(symbols_, [&](const Symbol& symbol) {
      return symbol.st_shndx == SHN_UNDEF && ELF64_ST_BIND(symbol.st_info) == STB_GLOBAL &&
             test(name_of(symbol));
    });
  }

  // The same for a library's variables, which a program defines itself and has the loader fill.
  template <typename Test>
  bool copies_any(Test test) const {
    return any_in<ElfW(Rela)>(SHT_RELA, [&](const ElfW(Rela) & relocation) {
      const std::size_t index = relocation.r_info >> (sizeof(void*) == 8 ? 32 : 8);
      return index > 0 && index < symbols_.size() &&
             symbols_[index].st_value == relocation.r_offset && test(name_of(symbols_[index]));
    });
  }

  bool defines(std::string_view name) const {
    return std::ranges::any_of(symbols_, [&](const Symbol& symbol) {
      return symbol.st_shndx != SHN_UNDEF && name_of(symbol) == name;
    });
  }

 private:
  using Section = ElfW(Shdr);

  template <typename Item>
  std::span<const Item> items(std::size_t offset, std::size_t size) const {
    if (offset > bytes_.size() || size > bytes_.size() - offset || offset % alignof(Item) != 0) {
      return {};
    }
    return {reinterpret_cast<const Item*>(bytes_.data() + offset), size / sizeof(Item)};
  }

  template <typename Item>
  std::span<const Item> content(const Section& section) const {
    return items<Item>(section.sh_offset, section.sh_size);
  }

  template <typename Item, typename Test>
  bool any_in(ElfW(Word) type, Test test) const {
    return std::ranges::any_of(sections_, [&](const Section& section) {
      return section.sh_type == type && std::ranges::any_of(content<Item>(section), test);
    });
  }

  static std::string_view text_at(std::span<const char> texts, std::size_t offset,
                                  std::size_t most = 4096) {
    if (offset >= texts.size()) {
      return {};
    }
    return {&texts[offset], strnlen(&texts[offset], std::min(most, texts.size() - offset))};
  }

  std::string_view name_of(const Symbol& symbol) const { return text_at(names_, symbol.st_name); }

  std::span<char> bytes_;
  std::span<const ElfW(Phdr)> segments_;
  std::span<const Section> sections_;
  std::span<const Symbol> symbols_;
  std::span<const char> names_;
};

}  // namespace hsh::os
