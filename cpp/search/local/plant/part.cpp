#include "search/local/plant/part.hpp"

#include <set>

namespace shopsat {
namespace {
constexpr int kMostChoices = 4;  // of an operation: its own machine, and some others at random
constexpr int kMargin = 4;       // the window may reach past its end by this part of its size
}  // namespace

Part::Part(const Plan& plan, Window window, const std::vector<int>& ranks, Random& random)
    : plan_(plan), whole_(plan.shop()), window_(window), random_(random) {
  const auto list = plan.sequences().list().begin();
  std::vector<int> ops(list + window.first, list + window.end);
  const int beyond = window.end + window.size() / kMargin;
  from_ = window.first == 0 ? 0 : plan.start(ops.front());
  until_ = beyond < whole_.size() ? plan.start(plan.at(beyond)) : whole_.horizon;
  for (int op : ops) {
    from_ = std::min(from_, plan.start(op));
    until_ = std::max(until_, plan.end(op));
  }
  data_.horizon = whole_.horizon;
  data_.now = whole_.now;
  data_.step = whole_.step;
  std::ranges::sort(ops, {}, [&](int op) { return ranks[op]; });
  for (auto first = ops.begin(), end = first; first != ops.end(); first = end) {
    while (end != ops.end() && whole_.ops[*end].job == whole_.ops[*first].job) ++end;
    add_piece({first, end});
  }
  add_arcs();
  whole_.is_plain ? choose_term() : copy_objective();
  add_features();
  add_neighbours();
  add_resources();
  shop_.emplace(std::move(data_));
  for (int rank = 0; rank < count(shop_->objective.ranks); ++rank) {
    if (std::optional<Sum>& cap = shop_->objective.ranks[rank].cap) cap = shop_->value_in(rank, schedule_);
  }
}

// An operation that a maximum lag ties to one outside stays where it is.
void Part::add_piece(std::span<const int> ops) {
  Job job = whole_.job_of(ops.front());
  job.first = count(ops_);
  job.end = job.first + count(ops);
  job.deadline = std::min(job.deadline, until_);
  job.release = std::max(job.release, from_);
  for (int op : ops) {
    bool tied = false;
    for (const OperationArc& arc : whole_.into(op)) {
      if (is_free(arc.from.op)) continue;
      job.release = std::max(job.release, plan_.time(arc.from) + arc.lag);
      tied |= !whole_.back_from(op).empty();
    }
    for (const OperationArc& arc : whole_.out_of(op)) {
      if (is_free(arc.to.op)) continue;
      job.deadline = std::min(job.deadline, plan_.time(arc.to) - arc.lag);
      tied |= !whole_.back_from(arc.to.op).empty();
    }
    add_operation(op, tied);
    if (whole_.is_fixed(op)) data_.fixed_starts.back() = whole_.fixed_starts[op];
  }
  data_.jobs.push_back(job);
}

void Part::add_operation(int op, bool fixed) {
  const int number = numbers_[op] = count(ops_);
  ops_.push_back(op);
  data_.fixed_starts.push_back(fixed ? plan_.start(op) : kNone);
  schedule_.start.push_back(plan_.start(op));
  const Planned planned = whole_.is_planned(op) ? whole_.planned[op] : Planned();
  if (!whole_.planned.empty()) data_.planned.push_back(planned);
  if (planned.choice >= 0) data_.planned.back().choice = Planned::kGone;
  int others = count(whole_.choices_of(op)) - 1;
  int wanted = fixed ? 0 : kMostChoices - 1;
  for (int choice : whole_.choices_of(op)) {
    if (choice == plan_.choice(op)) {
      schedule_.choice.push_back(count(choices_));
    } else if (random_.below(others--) < wanted) {
      --wanted;
    } else if (fixed || choice != planned.choice) {
      continue;
    }
    if (choice == planned.choice) data_.planned.back().choice = count(choices_);
    choices_.push_back(choice);
    data_.choices.push_back(whole_.choices[choice]);
    data_.choices.back().op = number;
    resources_[whole_.choices[choice].machine] = kNone;
  }
  for (int hold : plan_.sequences().beyond_machine(op)) {
    if (is_free(op) && plan_.sequences()[hold].resource != kNone) resources_[plan_.sequences()[hold].resource] = kNone;
  }
}

void Part::add_arcs() {
  for (int op : ops_) {
    for (const auto& [arcs, copies] :
         {std::pair(whole_.into(op), &data_.arcs), {whole_.back_from(op), &data_.back_arcs}}) {
      for (const OperationArc& arc : arcs) {
        if (is_free(arc.from.op) && is_free(arc.to.op))
          copies->push_back({{numbers_[arc.from.op], arc.from.mark}, {numbers_[arc.to.op], arc.to.mark}, arc.lag});
      }
    }
  }
}

bool Part::ends_job(const Job& piece) const {
  return std::ranges::none_of(whole_.finals(whole_.job_of(ops_[piece.first])),
                              [&](int op) { return plan_.position(op) >= window_.end; });
}

// If the term takes the greatest cost and that arises elsewhere, the part is to end its jobs soon.
void Part::choose_term() {
  bool has_worst = false;
  for (Job& piece : data_.jobs) {
    const int job = whole_.ops[ops_[piece.first]].job;
    const Cost cost = whole_.term->cost(whole_.jobs[job]);
    const bool ends_here = ends_job(piece);
    piece.due = ends_here ? cost.due : whole_.horizon;
    piece.weight = ends_here ? cost.weight : 0;
    has_worst |= ends_here && plan_.score().cost(job) == plan_.rank().value;
  }
  Feature term = whole_.term->cost(whole_.jobs[0]).once ? Feature::late_jobs : Feature::tardiness;
  if (!whole_.term->adds_up() && has_worst) term = Feature::max_tardiness;
  for (Job& piece : data_.jobs) {
    if (!whole_.term->adds_up() && !has_worst) std::tie(piece.due, piece.weight) = std::pair(from_, 1);
  }
  data_.features = {term, Feature::weights};
  data_.objective = Objective::of(term_among({term}));
}

// Each cap becomes what the part has now.
void Part::copy_objective() {
  for (Job& piece : data_.jobs) {
    if (!ends_job(piece)) piece = {piece.first, piece.end, piece.release, piece.deadline, whole_.horizon, 0};
  }
  data_.features.add(whole_.features, Feature::any_objective);
  data_.objective = whole_.objective;
}

void Part::add_features() {
  data_.features.add(Feature::any_window);
  for (Feature rule : {Feature::job_shop, Feature::open_shop, Feature::min_lags, Feature::max_lags, Feature::assembly,
                       Feature::setups, Feature::choices, Feature::breaks, Feature::step}) {
    if (whole_.has(rule)) data_.features.add(rule);
  }
}

void Part::add_neighbours() {
  const Sequences& sequences = plan_.sequences();
  std::set<int> found;
  for (const auto& [resource, number] : resources_) {
    const bool sets_up = whole_.resources[resource].setups != nullptr;
    const int last = sequences.last_before(resource, window_.first);
    for (int hold = last; hold != kNone && (plan_.reach(hold) > from_ || (sets_up && hold == last));
         hold = sequences[hold].before) {
      if (plan_.end(sequences[hold].op) > from_ || sets_up) found.insert(sequences[hold].op);
    }
    for (int hold = sequences.next(resource, last); hold != kNone; hold = sequences[hold].after) {
      const int op = sequences[hold].op;
      if (!is_free(op) && (sets_up || plan_.start(op) < until_)) found.insert(op);
      if (!is_free(op) && plan_.start(op) >= until_) break;
    }
  }
  for (int op : found) {
    data_.jobs.push_back({count(ops_), count(ops_) + 1, plan_.start(op), plan_.end(op), whole_.horizon, 0});
    add_operation(op, true);
  }
}

// The operators are a pool like any other here.
void Part::add_resources() {
  for (auto& [resource, number] : resources_) {
    const Resource& own = whole_.resources[resource];
    number = count(data_.resources);
    data_.resources.push_back(
        {std::min(own.kind, Resource::kPool), own.number, own.capacity, own.calendar, own.setups});
    if (own.kind >= Resource::kPool) data_.features.add(Feature::pools);
  }
  for (Choice& choice : data_.choices) choice.machine = resources_[choice.machine];
  for (int number = 0; number < count(ops_); ++number) {
    for (const Requirement& required : whole_.beyond_machine(ops_[number])) {
      const auto found = resources_.find(whole_.met_by(plan_.schedule(), required));
      if (found == resources_.end()) continue;
      const int option = count(data_.choices) + count(data_.further_options);
      data_.further_options.push_back(found->second);
      data_.further_requirements.push_back({number, required.amount, option, option + 1});
    }
  }
}

Cutting Part::cutting(const Schedule& schedule) const {
  Cutting cutting{window_.first, {}};
  for (int number : in_time_order(shop(), schedule.start)) {
    if (number >= window_.size()) continue;
    cutting.entries.push_back(
        {ops_[number], choices_[schedule.choice[number]], schedule.start[number], schedule.start[number]});
  }
  return cutting;
}

}  // namespace shopsat
