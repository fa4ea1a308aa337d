// The choices of the `light` and `heavy` engines. docs/engines.md says which paper each comes from.
#pragma once

#include "propagators/theta_filtering.hpp"
#include "support/restarts.hpp"

namespace shopsat {

enum class VariableChoice { tdom, wdeg, tdom_bweight, tdom_tweight, profile };
enum class ValueChoice { lexical, promise, guided, job_order, centroid };
enum class Symmetry { none, start, prec };

struct TreeOptions {
  VariableChoice variables = VariableChoice::tdom_bweight;
  double weight_offset = 0;  // K
  int top_choices = 1;       // without a tie, choose at random among this many
  double top_share = 0;      // for the profile: choose at random among this share of the peaks
  ValueChoice values = ValueChoice::lexical;
  RestartSequence restarts{RestartSequence::Kind::none, 1, 1};
  bool nogoods = true;
  bool subsumption = false;
  ThetaOptions filtering;
  bool fixpoint = false;  // whether the filtering is exempt from the kernel's budget
  bool forbidden_intervals = false;
  bool tight_intervals = false;
  bool precedence_graph = false;
  Symmetry symmetry = Symmetry::none;
  uint64_t seed = 0;
};

}  // namespace shopsat
