// Reads a file of any size line by line, and a line word by word.
#pragma once

#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

class Line {
 public:
  explicit Line(std::string_view text) : next_(text.data()), end_(text.data() + text.size()) { skip_blanks(); }

  bool ended() const { return next_ == end_; }
  std::string_view rest() const { return {next_, end_}; }
  void end() const { require(ended(), "there is more on the line than belongs there"); }

  std::string_view word() {
    const char* const first = next_;
    while (!at_blank()) ++next_;
    const std::string_view found(first, next_);
    skip_blanks();
    return found;
  }

  // Passes the next word if it is this letter.
  bool take(char letter) {
    if (ended() || *next_ != letter) return false;
    require(word().size() == 1, "unknown word");
    return true;
  }

  Number number(Number least = -kLargest, Number most = kLargest) {
    Number value = 0;
    const auto [last, error] = std::from_chars(next_, end_, value);
    next_ = last;
    require(error == std::errc() && at_blank(), "expected a whole number");
    require(least <= value && value <= most, "a number is out of range");
    skip_blanks();
    return value;
  }

  // A place in a list of this size.
  int place(size_t size) { return static_cast<int>(number(0, static_cast<Number>(size) - 1)); }

 private:
  static constexpr Number kLargest = 2'000'000'000'000'000'000;

  bool at_blank() const { return ended() || *next_ == ' ' || *next_ == '\r'; }
  void skip_blanks() {
    while (!ended() && at_blank()) ++next_;
  }

  const char* next_;
  const char* end_;
};

class Lines {
 public:
  explicit Lines(const std::filesystem::path& path) : name_(path.filename().string()), file_(path, std::ios::binary) {}

  // Calls `take` with each line that is not empty, until it returns false. A rejection gets the line's number.
  template <class Take>
  void read(Take take) {
    try {
      require(file_.is_open(), "the file cannot be read");
      for (std::optional<Line> line; (line = next()) && (line->ended() || take(*line));) {
      }
    } catch (const Rejected& rejected) {
      throw Rejected(name_ + ", line " + std::to_string(number_) + ": " + rejected.what());
    }
  }

  Number bytes_read() const { return bytes_; }

 private:
  static constexpr size_t kLongestLine = 1 << 28;

  std::optional<Line> next() {
    ++number_;
    for (size_t end = 0; (end = unread_.find('\n')) != unread_.npos || !(file_.eof() && unread_.empty()); refill()) {
      if (end == unread_.npos && !file_.eof()) continue;
      const Line line(unread_.substr(0, end));
      unread_.remove_prefix(end == unread_.npos ? unread_.size() : end + 1);
      return line;
    }
    return std::nullopt;
  }

  void refill() {
    const size_t kept = unread_.size();
    require(kept < kLongestLine, "the line is longer than 256 MB");
    if (kept > 0) std::memmove(buffer_.data(), unread_.data(), kept);
    if (kept == buffer_.size()) buffer_.resize(2 * kept);
    file_.read(buffer_.data() + kept, static_cast<std::streamsize>(buffer_.size() - kept));
    require(!file_.bad(), "the file cannot be read");
    bytes_ += file_.gcount();
    unread_ = {buffer_.data(), kept + static_cast<size_t>(file_.gcount())};
  }

  std::string name_;
  std::ifstream file_;
  std::vector<char> buffer_ = std::vector<char>(1 << 16);
  std::string_view unread_;
  Number number_ = 0;
  Number bytes_ = 0;
};

}  // namespace shopsat::checker
