#include "search/local/plant/part.hpp"

#include <set>

namespace shopsat {
namespace {
constexpr int kMostChoices = 4;      // of an operation: its own machine, and some others at random
constexpr int kMostCandidates = 16;  // for a need; with more, the crew stays as it is
constexpr int kMargin = 4;           // the window may reach past its end by this part of its size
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
  add_requirements();
  add_flow();
  shop_.emplace(std::move(data_));
  for (int rank = 0; rank < count(shop_->objective.ranks); ++rank) {
    if (std::optional<Sum>& cap = shop_->objective.ranks[rank].cap) cap = shop_->value_in(rank, schedule_);
  }
}

bool Part::is_tied_to_next(int op) const {
  return op >= 0 && (whole_.blocks(op) || whole_.travel_varies(op) ||
                     (!whole_.out_of(op).empty() && whole_.out_of(op).front().from.mark == Point::kSent));
}

bool Part::has_open_seats(int op) const {
  const auto is_small = [](const Need& need) { return need.people <= kMostCandidates; };
  return is_free(op) && std::ranges::all_of(whole_.needs(op), is_small);
}

// An operation that a maximum lag ties to one outside stays where it is.
void Part::add_piece(std::span<const int> ops) {
  Job job = whole_.job_of(ops.front());
  job.first = count(ops_);
  job.deadline = std::min(job.deadline, until_);
  job.release = std::max(job.release, from_);
  if (is_tied_to_next(ops.front() - 1)) add_partner(ops.front() - 1, job);
  for (int op : ops) {
    bool tied = false;
    for (const OperationArc& arc : whole_.into(op)) {
      if (is_free(arc.from.op) || is_tied_to_next(arc.from.op)) continue;
      job.release = std::max(job.release, plan_.time(arc.from) + arc.lag);
      tied |= !whole_.back_from(op).empty();
    }
    for (const OperationArc& arc : whole_.out_of(op)) {
      if (is_free(arc.to.op) || is_tied_to_next(op)) continue;
      job.deadline = std::min(job.deadline, plan_.time(arc.to) - arc.lag);
      tied |= !whole_.back_from(arc.to.op).empty();
    }
    add_operation(op, tied);
    if (whole_.is_fixed(op)) data_.fixed_starts.back() = whole_.fixed_starts[op];
  }
  if (is_tied_to_next(ops.back())) add_partner(ops.back() + 1, job);
  job.end = count(ops_);
  data_.jobs.push_back(job);
}

void Part::add_partner(int op, Job& job) {
  add_operation(op, true);
  job.release = std::min(job.release, plan_.start(op));
  job.deadline = std::max(job.deadline, plan_.end(op));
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
    const int resource = plan_.sequences()[hold].resource;
    if (resource != kNone && (is_free(op) || whole_.resources[resource].calendar)) resources_[resource] = kNone;
  }
  for (const Need& need : has_open_seats(op) ? whole_.needs(op) : std::span<const Need>()) {
    for (int place = 0; place < need.people; ++place) resources_[whole_.option(need.option(0, place))] = kNone;
  }
}

void Part::add_arcs() {
  for (int op : ops_) {
    for (const auto& [arcs, copies] :
         {std::pair(whole_.into(op), &data_.arcs), {whole_.back_from(op), &data_.back_arcs}}) {
      for (const OperationArc& arc : arcs) {
        const bool in_piece =
            is_tied_to_next(std::min(arc.from.op, arc.to.op)) && (is_free(arc.from.op) || is_free(arc.to.op));
        if (in_piece || (is_free(arc.from.op) && is_free(arc.to.op)))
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
                       Feature::setups, Feature::choices, Feature::breaks, Feature::step, Feature::absences,
                       Feature::partial_absences, Feature::operation_releases, Feature::overlap}) {
    if (whole_.has(rule)) data_.features.add(rule);
  }
}

void Part::add_neighbours() {
  const Sequences& sequences = plan_.sequences();
  std::set<int> found;
  for (const auto& [resource, number] : resources_) {
    const bool sets_up = whole_.resources[resource].setups != nullptr ||
                         (resource < count(whole_.machines) && whole_.has(Feature::blocking));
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
    if (numbers_.contains(op)) continue;
    Job job{count(ops_), 0, plan_.start(op), plan_.end(op), whole_.horizon, 0};
    add_operation(op, true);
    for (; whole_.blocks(op) && !numbers_.contains(op + 1) && plan_.start(op + 1) > plan_.end(op); ++op) {
      add_partner(op + 1, job);
      data_.arcs.push_back({end_of(numbers_[op]), start_of(numbers_[op + 1]), 0});
    }
    job.end = count(ops_);
    data_.jobs.push_back(job);
  }
}

// The operators are a pool like any other here.
void Part::add_resources() {
  for (auto& [resource, number] : resources_) {
    const Resource& own = whole_.resources[resource];
    number = count(data_.resources);
    data_.resources.push_back(
        {std::min(own.kind, Resource::kPool), own.number, own.capacity, own.calendar, own.setups, own.away, own.room});
    if (own.kind >= Resource::kPool) data_.features.add(Feature::pools);
  }
  for (Choice& choice : data_.choices) choice.machine = resources_[choice.machine];
}

void Part::add_requirements() {
  for (int number = 0; number < count(ops_); ++number) {
    for (const Requirement& required : whole_.beyond_machine(ops_[number])) {
      const int first = count(data_.choices) + count(data_.further_options);
      if (!required.is_certain() && has_open_seats(ops_[number])) {
        for (int option = required.first_option; option < required.end_option; ++option)
          data_.further_options.push_back(resources_.at(whole_.option(option)));
        const int own = first + plan_.schedule().choice[required.entry] - required.first_option;
        data_.further_requirements.push_back(
            {number, 1, first, first + required.end_option - required.first_option, kNone, required.skill, own});
        schedule_.choice.push_back(own);
        seats_.push_back({ops_[number], required.entry, required.first_option});
        data_.features.add(Feature::skills);
      } else if (const auto found = resources_.find(whole_.met_by(plan_.schedule(), required));
                 found != resources_.end()) {
        data_.further_options.push_back(found->second);
        data_.further_requirements.push_back({number, required.amount, first, first + 1});
      }
    }
  }
}

// Releases, overlap, blocking, batches and travel.
void Part::add_flow() {
  const auto pick = [](const auto& all, const std::vector<int>& places, auto& picked) {
    for (int place = 0; place < count(places) && !all.empty(); ++place) picked.push_back(all[places[place]]);
  };
  pick(whole_.releases, ops_, data_.releases);
  pick(whole_.sizes, ops_, data_.sizes);
  pick(whole_.blocking, ops_, data_.blocking);
  pick(whole_.work_until_sent, choices_, data_.work_until_sent);
  pick(whole_.work_until_last_share, choices_, data_.work_until_last_share);
  pick(whole_.batch_kinds, choices_, data_.batch_kinds);
  for (const Job& job : data_.jobs) {
    if (!data_.blocking.empty()) data_.blocking[job.last()] = false;
  }
  for (Feature rule : {Feature::blocking, Feature::batches}) data_.features.add(whole_.features, rule);
  if (whole_.has(Feature::travel)) add_travel();
}

void Part::add_travel() {
  data_.least_travel.assign(ops_.size(), kNone);
  std::vector<SetupTable::Entry> ways;
  for (const Choice& from : data_.choices) {
    const int op = ops_[from.op];
    if (!whole_.travel_varies(op) || !(is_free(op) || is_free(op + 1))) continue;
    data_.least_travel[from.op] = whole_.least_travel[op];
    const int source = whole_.choices[choices_[&from - data_.choices.data()]].machine;
    for (int next : whole_.choices_of(op + 1)) {
      const int target = whole_.choices[next].machine;
      if (resources_.contains(target))
        ways.push_back({from.machine, resources_[target], whole_.travel->time(source, target)});
    }
  }
  if (ways.empty()) return data_.least_travel.clear();
  data_.travel = std::make_shared<SetupTable>(ways, count(data_.resources), 1);
  data_.features.add(Feature::travel);
}

Cutting Part::cutting(const Schedule& schedule) const {
  Cutting cutting{window_.first, {}};
  for (int number : in_time_order(shop(), schedule.start)) {
    const Time start = schedule.start[number];
    if (is_free(ops_[number]))
      cutting.entries.push_back({ops_[number], choices_[schedule.choice[number]], start, start});
  }
  for (const Requirement& seat : shop().further_requirements) {
    if (seat.is_certain()) continue;
    cutting.seats.push_back(seats_[seat.entry - shop().size()]);
    cutting.seats.back().option += schedule.choice[seat.entry] - seat.first_option;
  }
  return cutting;
}

}  // namespace shopsat
