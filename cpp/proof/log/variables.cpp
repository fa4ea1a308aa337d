#include "proof/log/variables.hpp"

namespace shopsat {

int32_t Variables::add(Literal positive) {
  if (2 * ++used_ > entries_.size()) {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(2 * entries_.size()))) {
      if (entry.number != 0) slot(entry.literal) = entry;
    }
  }
  const int variable = variable_of(positive.view);
  int32_t number = 0;
  if (vocabulary_.is_value(variable)) {
    number = above(positive == kTrue ? -1 : Sum{positive.bound} - 1);
  } else {
    words_.clear();
    vocabulary_.say(variable, positive.bound, words_);
    number = define(words_);
  }
  slot(positive) = {positive, number};
  return number;
}

int32_t Variables::above(Sum limit) {
  int32_t& number = above_[limit];
  return number != 0 ? number : number = define("value " + std::to_string(limit + 1));
}

int32_t Variables::of_guard(int author, Literal literal) {
  const int32_t number = above(guards_.at({author, 2 * variable_of(literal.view)}));
  return literal.view % 2 == 0 ? -number : number;
}

int32_t Variables::define(std::string_view meaning) {
  comments_.write("c variable ");
  comments_.write(++count_);
  comments_.write(meaning);
  comments_.write("\n");
  return count_;
}

}  // namespace shopsat
