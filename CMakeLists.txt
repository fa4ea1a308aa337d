cmake_minimum_required(VERSION 3.20)
project(shopsat LANGUAGES CXX)

if(CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
  message(FATAL_ERROR "shopsat needs the vector extension of GCC or Clang. In Visual Studio, install the C++ Clang tools.")
endif()

option(SHOPSAT_WERROR "Treat warnings as errors" OFF)
set(SHOPSAT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
# Most of a small file's time goes to the standard headers, which a unit of many files reads only once.
option(CMAKE_UNITY_BUILD "Compile each target as one unit" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(SHOPSAT_SANITIZE)
  add_compile_options(-fsanitize=${SHOPSAT_SANITIZE} -fno-sanitize-recover=all -O1 -g1 -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SHOPSAT_SANITIZE})
endif()

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)

# Python and C++ share one definition of the features and the terms.
file(GLOB feature_modules CONFIGURE_DEPENDS src/shopsat/model/feature.py src/shopsat/model/terms/*.py)
set(feature_writer ${PROJECT_SOURCE_DIR}/cpp/model/write_features.py)
set(feature_enum ${PROJECT_BINARY_DIR}/feature_enum.hpp)
add_custom_command(OUTPUT ${feature_enum} DEPENDS ${feature_modules} ${feature_writer}
                   COMMAND ${Python_EXECUTABLE} -I -S -B ${feature_writer} ${PROJECT_SOURCE_DIR}/src ${feature_enum})
add_custom_target(features DEPENDS ${feature_enum})

# Fused multiply-add would make a seeded search differ from one processor to the next.
set(flags -Wall -Wextra -Wshadow -ffp-contract=off -fno-math-errno)
if(MSVC)  # clang-cl, which takes Clang's own flags after this prefix
  list(TRANSFORM flags PREPEND /clang:)
endif()
add_library(common INTERFACE)
add_dependencies(common features)
target_include_directories(common INTERFACE cpp ${PROJECT_BINARY_DIR})
target_compile_options(common INTERFACE ${flags} $<$<BOOL:${SHOPSAT_WERROR}>:-Werror>)

# The files under some folders of cpp.
function(sources_in result)
  list(TRANSFORM ARGN REPLACE ".+" "cpp/\\0/*.cpp")
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Code that runs seldom is not worth the compiler's best effort.
function(optimise target level)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  endif()
endfunction()

# The hot loops are one unit with all that they call.
sources_in(sources bounds builder kernel model plan propagators search)
add_library(searches OBJECT ${sources})
target_link_libraries(searches PUBLIC common)

# Only at link time does the compiler know which of them have one caller. That makes the searches 5% faster.
include(CheckIPOSupported)
check_ipo_supported(RESULT has_lto)
function(optimise_at_link target)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${has_lto})
endfunction()
optimise_at_link(searches)

sources_in(sources formulation proof support)
add_library(formulation OBJECT ${sources})
target_link_libraries(formulation PUBLIC common)
optimise(formulation 2)

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

sources_in(sources bindings)
nanobind_add_module(_native NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(_native PRIVATE searches formulation)
optimise(_native 1)
optimise_at_link(_native)
if(nanobind_VERSION VERSION_LESS 3)  # some of its earlier headers cannot be included twice
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF)
endif()
install(TARGETS _native LIBRARY DESTINATION shopsat)

sources_in(sources tests)
if(sources)
  add_executable(native_tests EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(native_tests PRIVATE searches formulation)
  optimise(native_tests 1)
  optimise_at_link(native_tests)
endif()
