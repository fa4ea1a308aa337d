#include "proof/log/core.hpp"

#include <ranges>

namespace shopsat {

Core::Core(Draft& draft, std::span<const Cover::Closure> closures, const Stop& stop) : numbers_(2 * draft.authors()) {
  for (const Cover::Closure& closure : closures) number(closure.author, closure.id) = 1;
  Words words;
  std::vector<Record> records;
  for (const Draft::Chunk& chunk : std::views::reverse(draft.chunks())) {
    poll(stop);
    draft.read(chunk, words);
    records.clear();
    for_each_record(words, [&](const Record& record) {
      if (record.header.id > 0) records.push_back(record);
    });
    for (const Record& record : std::views::reverse(records)) {
      if (number(chunk.author, record.header.id) != 0) mark_hints(chunk.author, record);
    }
  }
}

void Core::mark_hints(int author, const Record& lemma) {
  const int source = lemma.header.source == kOwn ? author : lemma.header.source;
  ++lemmas;
  for (ProofId hint : lemma.hints()) {
    if (std::exchange(number(source, hint), 1) != 0) continue;
    if (hint < 0) {
      ++axioms;
    } else {
      last_uses.push_back({{source, hint}, {author, lemma.header.id}});
    }
  }
}

}  // namespace shopsat
