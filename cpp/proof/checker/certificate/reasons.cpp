#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

constexpr Number kHeaviestMachine = 4096;
constexpr Number kDearestCut = Number{1} << 40;

std::map<int, Number> read_machines(Line& words, const Machines& machines, bool weighted) {
  std::map<int, Number> weights;
  do {
    const int machine = words.place(machines.shop.machines);
    weights[machine] = weighted ? words.number(0, kHeaviestMachine) : 1;
  } while (!words.ended());
  return weights;
}

Test read_queue(std::string_view word, Line& words, const Machines& machines, Share share) {
  require(word == "queue" || word == "visits", "a share needs a queue, or visits");
  const Resource resource = read_resource(words, machines, false);
  std::vector<Number> layers;
  while (!words.ended()) layers.push_back(words.number(layers.empty() ? 0 : layers.back()));
  return queue(machines, share, resource, layers, word == "visits");
}

Test read_sum(std::string_view word, Line& words, const Machines& machines) {
  const std::optional<Term> term = machines.shop.plain();
  require(term && !takes_greatest(*term), "the objective is not a sum, or the claim is not plain");
  if (word == "sum") return sum(0);
  if (word != "crew") return read_queue(word, words, machines, {0, *term});
  const Resource resource = read_resource(words, machines, false);
  return crew(machines, {0, *term}, resource, words.number(0));
}

Test read_rank(std::string_view word, Line& words, const Machines& machines) {
  const Statement& shop = machines.shop;
  require(!shop.plain(), "the claim is plain");
  const int rank = static_cast<int>(words.number(1, std::ssize(shop.ranks))) - 1;
  if (word == "rank") return sum(rank);
  const std::string_view name = words.word();
  const Term term = name == "flow-time" ? Term::flow_time : name == "tardiness" ? Term::tardiness : Term::late_jobs;
  require((term != Term::late_jobs || name == "late-jobs") && factor_in(shop.ranks[rank], term) > 0,
          "the rank has no such sum over the jobs");
  return read_queue(words.word(), words, machines, {rank, term});
}

}  // namespace

Cut read_cut(Line& words, const Statement& shop) {
  Cut cut{words.place(shop.machines), words.number(0, kDearestCut), {}};
  do {
    cut.ops.insert(words.place(shop.ops.size()));
  } while (!words.ended());
  return cut;
}

Test read_reason(Line& words, Machines& machines, const std::vector<Cut>& cuts) {
  const std::string_view word = words.word();
  if (word == "ladder" || word == "windows" || word == "cycle") return has_positive_cycle;
  if (word == "overload") return overload(read_resource(words, machines, true));
  if (word == "crowd") return crowd(read_resource(words, machines, true));
  if (word == "clique") return clique(read_resource(words, machines, true));
  if (word == "staff") return staff(words.place(machines.shop.ops.size()));
  if (word == "short") return short_of(machines, read_pool(words, machines.shop));
  if (word == "batch") return batch(words.place(machines.shop.machines));
  if (word == "batches") return batches(words.place(machines.shop.machines));
  if (word == "between") return between(words.place(machines.shop.machines));
  if (word == "changeover") return changeover(machines, words.place(machines.shop.machines));
  if (word == "tour") return tour(machines, words.place(machines.shop.machines), cuts);
  if (word == "load") return load(machines, read_machines(words, machines, true));
  if (word == "fleet") return fleet(machines, read_machines(words, machines, false));
  if (word == "sum" || word == "queue" || word == "visits" || word == "crew") return read_sum(word, words, machines);
  if (word == "rank" || word == "share") return read_rank(word, words, machines);
  if (word == "last") return last(words.place(machines.shop.jobs.size()));
  if (word == "sequence") return sequence;
  require(word == "twins", "unknown reason");
  const int earlier = words.place(machines.shop.machines);
  return twins(machines, earlier, words.place(machines.shop.machines));
}

}  // namespace shopsat::checker
