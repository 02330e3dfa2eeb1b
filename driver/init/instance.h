// One finite instance of a Dafny model, and the configuration that describes it.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "driver/init/growth.h"
#include "frontend/dafny/guess/survey.h"

namespace fairway::driver {

using frontend::dafny::Survey;

struct Instance {
  /// For each of the survey's identities, how many values it has.
  std::vector<int> type_sizes;
  /// For each of the survey's constants, its value if it is a number.
  std::vector<int> numbers;
  /// Whether numbers, and collections of identities, get one value. Otherwise they take all that are allowed.
  bool fixes_numbers = true;
  bool fixes_collections = true;

  /// Predicates that keep open constants small.
  std::vector<std::string> constant_limits = {};
  /// Constants that would be open, by their names, with one value each.
  std::map<std::string, std::string> pinned = {};

  // For what the model leaves open.
  int highest = 1;
  int max_size = 2;
  std::set<int64_t> further_numbers = {};
  /// Lines of that kind that the model does not need, by their start: `TYPE int`, `MAX_SIZE`.
  std::set<std::string> unneeded = {};

  // For what grows.
  std::vector<Measure> bounded = {};
  int64_t largest_steady_number = 0;
  int number_room = 2;  ///< How often a number may grow.
  int size_room = 2;
  std::string view = {};

  bool check_deadlock = true;

  explicit Instance(const Survey& survey)
      : type_sizes(survey.identities.size(), 2), numbers(survey.constants.size(), 2) {}
};

/// The lines that bound what is open, each as its start and its rest.
std::vector<std::pair<std::string, std::string>> open_value_lines(const Survey& survey, const Instance& instance);

/// With comments. `remark` ends the first of them.
std::string config_text(const std::string& model, const Survey& survey, const Instance& instance,
                        const std::string& remark = "");

/// For the machine that the model refines, over the same values.
std::string refined_config_text(const std::string& model, const Survey& survey, const Instance& instance);

}  // namespace fairway::driver
