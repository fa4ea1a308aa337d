#include "proof/checker/certificate/certificate.hpp"

#include <future>
#include <mutex>

#include "proof/checker/certificate/lrat.hpp"

namespace shopsat::checker {
namespace {

constexpr Number kBlock = 4096;  // axioms that a thread takes at a time

void check_axioms(const Axioms& axioms, Windows windows, std::atomic<Number>& next, Number bytes, Progress& progress) {
  for (Number first = 0; (first = next.fetch_add(kBlock)) < axioms.size();) {
    const Number end = std::min(first + kBlock, axioms.size());
    for (Number axiom = first; axiom < end; ++axiom) {
      require(!progress.abandoned, "the check was abandoned");
      axioms.check(axiom, windows);
    }
    progress.done += bytes * (end - first) / axioms.size();
  }
}

}  // namespace

std::pair<Number, Number> check_certificate(const Statement& statement, const std::filesystem::path& axioms_path,
                                            const std::filesystem::path& proof, int threads, Progress& progress) {
  Machines machines(statement);
  const Windows windows(machines);
  const Axioms axioms(machines, axioms_path, progress);
  const Number bytes = progress.done;
  std::atomic<Number> next = 0;
  std::atomic<Number> lemmas = 0;
  std::exception_ptr failure;  // the first; it makes the other threads give up
  std::once_flag failed;
  const auto work = [&](int share) {
    try {
      check_axioms(axioms, windows, next, bytes, progress);
      lemmas = check_lemmas(axioms, proof, share, threads, progress);
    } catch (...) {
      std::call_once(failed, [&] { failure = std::current_exception(); });
      progress.abandoned = true;
    }
  };
  std::vector<std::future<void>> others;
  for (int share = 1; share < threads; ++share) others.push_back(std::async(std::launch::async, work, share));
  work(0);
  for (std::future<void>& other : others) other.get();
  if (failure) std::rethrow_exception(failure);
  return {axioms.size(), lemmas};
}

}  // namespace shopsat::checker
