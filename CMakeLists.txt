cmake_minimum_required(VERSION 3.20)
project(shopsat LANGUAGES CXX)

if(CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
  message(FATAL_ERROR "shopsat needs the vector extension of GCC or Clang. In Visual Studio, install the C++ Clang tools.")
endif()

option(SHOPSAT_WERROR "Treat warnings as errors" OFF)
set(SHOPSAT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

include(CheckIPOSupported)
check_ipo_supported(RESULT has_lto)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE ${has_lto})

if(SHOPSAT_SANITIZE)
  add_compile_options(-fsanitize=${SHOPSAT_SANITIZE} -fno-sanitize-recover=all -O1 -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SHOPSAT_SANITIZE})
endif()

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)

# Python and C++ share one definition of the features.
set(feature_module ${PROJECT_SOURCE_DIR}/src/shopsat/model/feature.py)
set(feature_writer ${PROJECT_SOURCE_DIR}/cpp/model/write_feature_enum.py)
set(feature_enum ${PROJECT_BINARY_DIR}/feature_enum.hpp)
add_custom_command(OUTPUT ${feature_enum} DEPENDS ${feature_module} ${feature_writer}
                   COMMAND ${Python_EXECUTABLE} ${feature_writer} ${feature_module} ${feature_enum})

file(GLOB_RECURSE algorithm_sources CONFIGURE_DEPENDS cpp/*.cpp)
list(FILTER algorithm_sources EXCLUDE REGEX "/cpp/(bindings|tests)/[^/]*$")
add_library(algorithms OBJECT ${algorithm_sources} ${feature_enum})
target_include_directories(algorithms PUBLIC cpp ${PROJECT_BINARY_DIR})
target_precompile_headers(algorithms PRIVATE <algorithm> <functional> <memory> <optional> <span> <unordered_map> <vector>)
# Fused multiply-add would make a seeded search differ from one processor to the next.
set(flags -Wall -Wextra -Wshadow -ffp-contract=off -fno-math-errno)
if(MSVC)  # clang-cl, which takes Clang's own flags after this prefix
  list(TRANSFORM flags PREPEND /clang:)
endif()
target_compile_options(algorithms PUBLIC ${flags} $<$<BOOL:${SHOPSAT_WERROR}>:-Werror>)

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS cpp/bindings/*.cpp)
nanobind_add_module(_native NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS ${binding_sources})
target_link_libraries(_native PRIVATE algorithms)
target_precompile_headers(_native PRIVATE cpp/bindings/bindings.hpp)
install(TARGETS _native LIBRARY DESTINATION shopsat)

file(GLOB test_sources CONFIGURE_DEPENDS cpp/tests/*.cpp)
if(test_sources)
  add_executable(native_tests EXCLUDE_FROM_ALL ${test_sources})
  target_link_libraries(native_tests PRIVATE algorithms)
endif()
