#include "driver/init/instance.h"

#include <algorithm>

#include "frontend/starter.h"

namespace fairway::driver {
namespace {

using Lines = std::vector<std::string>;
using Constant = Survey::Constant;

constexpr const char* kComment = "\\* ";

std::string joined(const Lines& items, size_t count) {
  std::string text;
  for (size_t i = 0; i < count; ++i) text += (i == 0 ? "" : ", ") + items[i];
  return text;
}

Lines with_keyword(const std::string& keyword, const Lines& items) {
  Lines lines;
  for (const std::string& item : items) lines.push_back(keyword + item);
  return lines;
}

void append(Lines& lines, const Lines& more) { lines.insert(lines.end(), more.begin(), more.end()); }

Lines type_lines(const Survey& survey, const Instance& instance) {
  Lines lines;
  for (size_t i = 0; i < survey.identities.size(); ++i) {
    const Survey::Identities& type = survey.identities[i];
    lines.push_back("TYPE " + type.type + " = {" + joined(type.values, instance.type_sizes[i]) + '}');
  }
  return lines;
}

Lines constant_lines(const Survey& survey, const Instance& instance, bool of_refined) {
  Lines lines;
  for (size_t i = 0; i < survey.constants.size(); ++i) {
    const Constant& constant = survey.constants[i];
    if (of_refined && !constant.is_also_refined) continue;
    std::string value = constant.value;
    if (const auto pinned = instance.pinned.find(constant.name); pinned != instance.pinned.end()) {
      value = pinned->second;
    } else if (constant.kind == Constant::Kind::kNumber) {
      if (instance.fixes_numbers) value = std::to_string(instance.numbers[i]);
    } else if (constant.kind != Constant::Kind::kOther && instance.fixes_collections) {
      const std::string elements =
          joined(survey.identities[constant.elements].values, instance.type_sizes[constant.elements]);
      value = constant.kind == Constant::Kind::kSet ? '{' + elements + '}' : '[' + elements + ']';
    }
    if (value != "*" || !constant.is_parameter_of_init) lines.push_back("CONSTANT " + constant.name + " = " + value);
  }
  return lines;
}

Lines needed_value_lines(const Survey& survey, const Instance& instance) {
  Lines lines;
  for (const auto& [start, rest] : open_value_lines(survey, instance)) {
    if (!instance.unneeded.contains(start)) lines.push_back(start + rest);
  }
  return lines;
}

Lines bound_lines(const Instance& instance) {
  std::optional<int64_t> max_int;
  for (const Measure& measure : instance.bounded) {
    if (measure.kind == Measure::Kind::kNumber)
      max_int = std::max(max_int.value_or(0), measure.limit(instance.number_room));
  }
  // One line serves for all numbers, unless it would cut others that do not grow, or leave some far too much room.
  const auto suits = [&](const Measure& measure) {
    return measure.kind != Measure::Kind::kNumber || *max_int <= measure.limit(instance.number_room + 1);
  };
  const bool has_one_line =
      max_int && *max_int >= instance.largest_steady_number && std::ranges::all_of(instance.bounded, suits);
  Lines lines;
  if (has_one_line) lines.push_back("MAX_INT " + std::to_string(*max_int));
  for (const Measure& measure : instance.bounded) {
    const bool is_number = measure.kind == Measure::Kind::kNumber;
    if (is_number && has_one_line) continue;
    lines.push_back("CONSTRAINT " + measure.before +
                    std::to_string(measure.limit(is_number ? instance.number_room : instance.size_room)));
  }
  return lines;
}

void add_values(frontend::Starter& starter, const Survey& survey, const Instance& instance, const Lines& constants) {
  starter.add("Guess: the values of types that the model only compares. Add more for a larger instance.",
              type_lines(survey, instance));
  starter.add("Guess: the constants. `*` tries every value that the model allows; a Dafny expression gives one.",
              constants);
  starter.add("Guess: what to try where the model leaves a value, or the size of a collection, open.",
              needed_value_lines(survey, instance));
}

}  // namespace

std::vector<std::pair<std::string, std::string>> open_value_lines(const Survey& survey, const Instance& instance) {
  const std::string range = " = 0.." + std::to_string(instance.highest);
  std::set<int64_t> numbers = instance.further_numbers;
  for (int number = 0; number <= instance.highest; ++number) numbers.insert(number);
  Lines listed;
  for (const int64_t number : numbers) listed.push_back(std::to_string(number));
  std::vector<std::pair<std::string, std::string>> lines = {
      {"TYPE int", instance.further_numbers.empty() ? range : " = {" + joined(listed, listed.size()) + '}'},
      {"MAX_SIZE", ' ' + std::to_string(instance.max_size)}};
  for (const std::string& type : survey.text_types) lines.emplace_back("TYPE " + type, R"( = {"a", "b"})");
  for (const std::string& type : survey.wide_integers) lines.emplace_back("TYPE " + type, range);
  return lines;
}

std::string config_text(const std::string& model, const Survey& survey, const Instance& instance,
                        const std::string& remark) {
  frontend::Starter starter(model, remark);
  Lines behaviour = survey.behaviour;
  append(behaviour, with_keyword(kComment, survey.other_behaviours));
  starter.add("Guess: how the system behaves.", behaviour);
  starter.add("Guess: the fields that the model leaves free in every state. A step chooses them; they are not stored.",
              with_keyword("INPUT ", survey.inputs));

  Lines invariants = with_keyword("INVARIANT ", survey.invariants);
  for (const auto& [name, reason] : survey.refused_invariants)
    invariants.push_back(kComment + ("INVARIANT " + name) + "   cannot be checked: " + reason);
  append(invariants, with_keyword(kComment, with_keyword("INVARIANT ", survey.other_invariants)));
  if (invariants.empty())
    invariants.push_back(kComment + std::string("INVARIANT a predicate, a lemma or a Dafny expression"));
  starter.add("Guess: what has to hold in every state.", invariants);

  Lines constants = constant_lines(survey, instance, /*of_refined=*/false);
  append(constants, with_keyword("AXIOM ", survey.axioms));
  append(constants, with_keyword("CONSTRAINT ", instance.constant_limits));
  add_values(starter, survey, instance, constants);
  starter.add("Guess: bounds on what grows without end. Raise them to search further.", bound_lines(instance));
  if (!instance.view.empty()) {
    starter.add(
        "Guess: of the history, only the last entry tells states apart. If earlier ones matter, bound its length.",
        {"VIEW " + instance.view});
  }
  if (instance.check_deadlock) return std::move(starter).finish();
  starter.add("Guess: this instance has states without a successor, and they are no fault. Remove the line to see one.",
              {"CHECK_DEADLOCK FALSE"});
  return std::move(starter).text();
}

std::string refined_config_text(const std::string& model, const Survey& survey, const Instance& instance) {
  frontend::Starter starter(model, "");
  starter.add("Guess: the specification that the system refines.", survey.refined_behaviour);
  Instance same = instance;
  // Where the system has only sizes, its specification may have numbers: the count of hosts, say.
  if (instance.unneeded.contains("TYPE int")) same.highest = std::max(instance.highest, instance.max_size);
  same.unneeded.clear();
  add_values(starter, survey, same, constant_lines(survey, instance, /*of_refined=*/true));
  return std::move(starter).text();
}

}  // namespace fairway::driver
