// Files that are written in large pieces, and that say so when the disk is full.
#pragma once

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <system_error>

#include "support/types.hpp"

namespace shopsat {

inline void append_number(std::string& out, Sum number) {
  char digits[24];
  out.append(digits, std::to_chars(digits, std::end(digits), number).ptr);
}

inline void require_good(const std::ios& stream) {
  if (!stream) throw std::system_error(errno == 0 ? EIO : errno, std::generic_category());
}

class TextFile {
 public:
  TextFile(const std::filesystem::path& path, std::ios::openmode mode = {})
      : stream_(path, std::ios::binary | std::ios::out | mode) {
    require_good(stream_);
  }

  void write(std::string_view text) {
    if (text.size() > room()) flush();
    if (text.size() > room()) return require_good(stream_.write(text.data(), std::ssize(text)));
    next_ += text.copy(next_, text.size());
  }

  // With a space after it.
  void write(int32_t number) {
    if (room() < kLongestNumber) flush();
    next_ = std::to_chars(next_, next_ + kLongestNumber - 1, number).ptr;
    *next_++ = ' ';
  }

  void flush() {
    require_good(stream_.write(buffer_.data(), next_ - buffer_.data()).flush());
    next_ = buffer_.data();
  }

  void append(const std::filesystem::path& other) {
    flush();
    std::ifstream source(other, std::ios::binary);
    for (require_good(source); source; flush()) next_ += source.read(next_, std::ssize(buffer_)).gcount();
    if (source.bad()) require_good(source);
  }

 private:
  static constexpr size_t kLongestNumber = 12;

  size_t room() const { return buffer_.data() + buffer_.size() - next_; }

  std::ofstream stream_;
  std::vector<char> buffer_ = std::vector<char>(1 << 18);
  char* next_ = buffer_.data();
};

}  // namespace shopsat
