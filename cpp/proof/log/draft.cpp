#include "proof/log/draft.hpp"

#include "proof/log/text_file.hpp"

namespace shopsat {

Draft::Draft(const std::filesystem::path& path)
    : path_(path), file_(path, std::ios::binary | std::ios::in | std::ios::out | std::ios::trunc) {
  require_good(file_);
}

int Draft::enrol() {
  const std::lock_guard lock(mutex_);
  return authors_++;
}

void Draft::describe(const Formulation& formulation) {
  const std::lock_guard lock(mutex_);
  if (!vocabulary_) vocabulary_.emplace(formulation);
}

void Draft::append(int author, std::span<const int32_t> chunk) {
  const std::lock_guard lock(mutex_);
  if (sealed_ || failure_ != 0) return;
  const auto bytes = static_cast<std::streamsize>(chunk.size_bytes());
  if (!file_.write(reinterpret_cast<const char*>(chunk.data()), bytes).flush()) {
    failure_ = errno == 0 ? EIO : errno;
    std::error_code ignored;
    std::filesystem::resize_file(path_, 0, ignored);  // makes room for the schedule
    return;
  }
  chunks_.push_back({author, count(chunk), std::exchange(size_, size_ + bytes)});
  for_each_record(chunk, [&](const Record& record) {
    if (record.header.kind == Record::kClosure) cover_.add(author, record);
  });
}

Sum Draft::refuted() {
  const std::lock_guard lock(mutex_);
  return cover_.refuted();
}

void Draft::seal() {
  const std::lock_guard lock(mutex_);
  sealed_ = true;
  if (failure_ != 0) throw std::system_error(failure_, std::generic_category());
}

void Draft::discard() {
  const std::lock_guard lock(mutex_);
  sealed_ = true;
  file_.close();
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

void Draft::read(const Chunk& chunk, Words& words) {
  words.resize(chunk.words);
  require_good(file_.seekg(chunk.offset).read(reinterpret_cast<char*>(words.data()), chunk.words * sizeof(int32_t)));
}

}  // namespace shopsat
