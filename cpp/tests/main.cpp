#include <cstdio>

#include "tests/harness.hpp"

int main() {
  int passed = 0;
  int failed = 0;
  for (const auto& tests :
       {shopsat::explanation_tests(), shopsat::filtering_tests(), shopsat::calendar_tests(), shopsat::plan_tests()}) {
    for (const shopsat::Test& test : tests) {
      try {
        test.run();
        std::printf("ok      %s\n", test.name.c_str());
        ++passed;
      } catch (const std::logic_error& fault) {
        std::printf("FAILED  %s: %s\n", test.name.c_str(), fault.what());
        ++failed;
      }
    }
  }
  std::printf("%d passed, %d failed\n", passed, failed);
  return failed > 0;
}
