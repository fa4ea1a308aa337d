// One search's side of a clause exchange: which of its clauses are worth passing on, and taking in the others'.
#pragma once

#include "search/lazy/analysis.hpp"
#include "search/lazy/exchange.hpp"

namespace shopsat {

class SharedClauses {
 public:
  // `views` and `limit` are those with which the search was built. Later variables are its own.
  SharedClauses(ClauseExchange& exchange, Kernel& kernel, CertificateLog* log, int views, Sum limit)
      : exchange_(exchange), kernel_(kernel), log_(log), member_(exchange.join(views, limit)), views_(views) {}

  void offer(const Learnt& learnt, Sum limit);
  // At the root.
  void trade(Sum limit, int64_t conflict);

 private:
  ClauseExchange& exchange_;
  Kernel& kernel_;
  CertificateLog* log_;
  ClauseExchange::Member member_;
  int views_;
  std::vector<SharedClause> written_;
};

}  // namespace shopsat
