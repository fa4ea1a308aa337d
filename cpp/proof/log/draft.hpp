// The records of all authors, in one file on disk.
#pragma once

#include <filesystem>
#include <fstream>
#include <mutex>
#include <optional>

#include "proof/log/cover.hpp"
#include "proof/log/vocabulary.hpp"

namespace shopsat {

class Draft : public Sink {
 public:
  struct Chunk {
    int author;
    int words;
    int64_t offset;  // in bytes
  };

  // The shop must outlive it. Throws std::system_error.
  explicit Draft(const std::filesystem::path& path);

  int enrol() override;
  void describe(const Formulation& formulation) override;
  // If the disk is full it drops the chunk, so that the search still finds its schedule.
  void append(int author, std::span<const int32_t> chunk) override;

  // No schedule has a value of at most this, by what was handed in so far.
  Sum refuted();
  // From now on it takes nothing more. Throws std::system_error if something could not be written.
  void seal();
  void discard();

  // These: after sealing.
  int authors() const { return authors_; }
  const std::vector<Chunk>& chunks() const { return chunks_; }
  void read(const Chunk& chunk, Words& words);
  const Cover& cover() const { return cover_; }
  const Vocabulary& vocabulary() const { return vocabulary_.value(); }

 private:
  std::mutex mutex_;
  std::filesystem::path path_;
  std::fstream file_;
  std::vector<Chunk> chunks_;
  std::optional<Vocabulary> vocabulary_;
  Cover cover_;
  int authors_ = 0;
  int64_t size_ = 0;
  int failure_ = 0;  // an errno
  bool sealed_ = false;
};

}  // namespace shopsat
