#include "tests/engines/grammar.h"

#include <algorithm>
#include <cctype>

namespace fairway::testing {
namespace {

struct Hole {
  char mark;
  std::string type;
  size_t begin;
  size_t end;
};

std::vector<Hole> holes_of(const std::string& form) {
  std::vector<Hole> holes;
  for (size_t i = form.find_first_of("$#?"); i != std::string::npos; i = form.find_first_of("$#?", i + 1)) {
    if (std::isupper(form[i + 1]) == 0) continue;
    size_t end = i + 1;
    while (std::isalpha(form[end]) != 0) ++end;
    holes.push_back({form[i], form.substr(i + 1, end - i - 1), i, end});
  }
  return holes;
}

}  // namespace

Writer::Writer(const Grammar& grammar, uint32_t seed, size_t count) : grammar_(grammar), random_(seed) {
  std::vector<std::string> all;
  for (const auto& [name, type] : grammar.types) all.push_back(name);
  std::set<std::string> chosen = {below(3) == 0 ? "Bool" : "Int", all[2 * seed % all.size()],
                                  all[(2 * seed + 1) % all.size()]};
  while (chosen.size() <= count) chosen.insert(pick(all));
  for (const std::string& name : chosen) {
    variables_.insert(variables_.begin() + static_cast<std::ptrdiff_t>(below(variables_.size() + 1)), name);
  }
}

std::string Writer::expand(std::string form, int depth, const std::string& same) {
  std::vector<Hole> holes = holes_of(form);
  const std::string other = pick(variables_);
  Binder binder = {"", 'x' + std::to_string(++binder_count_)};
  for (Hole& hole : holes) {
    hole.type = hole.type == "Same" ? same : hole.type == "Other" ? other : hole.type;
    if (hole.mark == '#') binder.type = hole.type;
  }
  std::string text;
  size_t copied = 0;
  for (const Hole& hole : holes) {
    text += form.substr(copied, hole.begin - copied);
    copied = hole.end;
    if (hole.mark == '?') binders.push_back(binder);
    text += hole.mark == '#' ? binder.name : expression(hole.type, depth - 1);
    if (hole.mark == '?') binders.pop_back();
  }
  return text + form.substr(copied);
}

std::string Writer::compound(const std::string& name, int depth) {
  const std::vector<std::string>& forms = below(6) == 0 ? grammar_.generic_forms : type(name).forms;
  std::string form = allowed_form(forms);
  // Most forms are about types that have no variable here, and would fold to a constant.
  for (int tries = 0; tries < 4 && !reads_variable(form); ++tries) form = allowed_form(forms);
  return '(' + expand(form, depth, name) + ')';
}

std::string Writer::constant(const std::string& name) { return '(' + allowed_form(type(name).constants) + ')'; }

std::string Writer::expression(const std::string& name, int depth) {
  if (depth > 0 && below(has_variable(name) ? 2 : 5) != 0) return compound(name, depth);
  for (auto binder = binders.rbegin(); binder != binders.rend(); ++binder) {
    if (binder->type == name && below(3) != 0) return binder->name;
  }
  return has_variable(name) && below(6) != 0 ? state_prefix + type(name).variable : constant(name);
}

std::string Writer::allowed_form(const std::vector<std::string>& forms) {
  for (;;) {
    const std::string& form = pick(forms);
    const size_t marks = form.find_first_not_of("!|");
    if (form.starts_with('!') && (!may_fail || below(2) == 0)) continue;
    if (form.starts_with('|') && is_symmetric) continue;
    return form.substr(marks);
  }
}

bool Writer::reads_variable(const std::string& form) const {
  return std::ranges::any_of(holes_of(form), [&](const Hole& hole) {
    return hole.type != "Int" && hole.type != "Bool" && (has_variable(hole.type) || hole.type == "Same");
  });
}

bool Writer::has_variable(const std::string& name) const { return std::ranges::count(variables_, name) != 0; }

}  // namespace fairway::testing
