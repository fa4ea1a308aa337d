#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace shopsat {

struct Test {
  std::string name;
  std::function<void()> run;
};

inline void require(bool condition, const char* fault) {
  if (!condition) throw std::logic_error(fault);
}

std::vector<Test> explanation_tests();
std::vector<Test> filtering_tests();
std::vector<Test> calendar_tests();
std::vector<Test> plan_tests();

}  // namespace shopsat
