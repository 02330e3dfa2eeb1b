#include "backend/cpp/model_info.h"

#include <map>
#include <tuple>

#include "backend/cpp/text.h"

namespace fairway::backend {
namespace {

std::string number(uint32_t value) { return std::to_string(value); }
std::string truth(bool value) { return value ? "true" : "false"; }
std::string query(Query value) { return value == kNoQuery ? "kNoQuery" : number(value); }
std::string format(uint32_t value) { return value == kNoFormat ? "kNoFormat" : number(value); }
std::string quantifier(uint32_t value) { return value == kNoQuantifier ? "kNoQuantifier" : number(value); }
std::string braced(const std::vector<std::string>& members) { return '{' + joined(members) + '}'; }

template <class Enum>
std::string enumerator(const char* type, Enum value) {
  return type + ('{' + number(static_cast<uint32_t>(value)) + '}');
}

struct Lines {
  std::string text;

  void add(const std::string& line) { text += line + '\n'; }
};

class InfoWriter {
 public:
  std::string write(const ModelInfo& info, std::span<const typed::Origin> origins) && {
    Lines members;
    members.add(".name = " + string_literal(info.name) + ',');
    list(members, "VariableInfo", "variables", info.variables);
    list(members, "ActionInfo", "actions", info.actions);
    list(members, "Check", "assumptions", info.assumptions);
    list(members, "Check", "invariants", info.invariants);
    list(members, "Check", "constraints", info.constraints);
    list(members, "Check", "action_constraints", info.action_constraints);
    members.add(".symmetry = " + query(info.symmetry) + ',');
    members.add(".view = " + query(info.view) + ',');
    members.add(".alias = " + query(info.alias) + ',');
    members.add(".has_behaviour = " + truth(info.has_behaviour) + ',');
    members.add(".check_deadlock = " + truth(info.check_deadlock) + ',');
    members.add(".strict = " + truth(info.strict) + ',');
    if (const Lines parts = temporal(info.temporal); !parts.text.empty())
      members.add(tall_block(".temporal =", parts.text) + ',');
    list(members, "ValueFormat", "formats", info.formats);
    list(members, "FormatPart", "format_parts", info.format_parts);
    list(members, "Check", "postconditions", info.postconditions);
    members.add(".digest = " + string_literal(info.digest) + ',');
    if (info.is_random) members.add(".is_random = true,");
    if (info.depends_on_run) members.add(".depends_on_run = true,");
    if (info.behaviour_depends_on_run) members.add(".behaviour_depends_on_run = true,");
    if (info.sets_registers) members.add(".sets_registers = true,");
    if (info.reads_outside) members.add(".reads_outside = true,");
    if (info.reads_counts) members.add(".reads_counts = true,");
    if (info.reads_trace) members.add(".reads_trace = true,");
    if (info.periodic != kNoQuery) members.add(".periodic = " + query(info.periodic) + ',');
    if (info.log != kNoQuery)
      members.add(".log = " + query(info.log) + ", .log_position = " + query(info.log_position) + ',');
    if (info.changes_outside) members.add(".changes_outside = true,");
    if (info.view_depends_on_run) members.add(".view_depends_on_run = true,");
    out_.add(tall_block("constexpr ModelInfo kInfo =", members.text) + ';');
    std::vector<std::string> rows;
    for (const typed::Origin& origin : origins)
      rows.push_back(braced({std::to_string(origin.line), enumerator("Doing", origin.doing), site(origin.at)}));
    out_.add(rows.empty() ? "constexpr List<typed::Origin> kOrigins;"
                          : "constexpr typed::Origin kOrigins[] = {\n    " + joined(rows) + "};");
    std::string places = tall_block("constexpr const char* kLines[] =", source_lines_.text) + ";\n";
    places += "constexpr Site kSites[] = {\n    " + joined(sites_) + "};\n";
    return "// For reports, and for errors: which place in the model each line above comes from.\nnamespace about {\n\n"
           "using namespace fairway;\nusing typed::Doing;\n\n" +
           (sites_.empty() ? "" : places) + out_.text + "\n}  // namespace about\n";
  }

 private:
  Lines temporal(const TemporalInfo& info) {
    Lines members;
    list(members, "Check", "initially", info.initially);
    list(members, "Check", "in_every_state", info.in_every_state);
    list(members, "Check", "in_every_step", info.in_every_step);
    list(members, "Check", "state_restrictions", info.state_restrictions);
    list(members, "Check", "step_restrictions", info.step_restrictions);
    list(members, "Atom", "atoms", info.atoms);
    list(members, "Formula", "formulas", info.formulas);
    list(members, "Fairness", "fairness", info.fairness);
    list(members, "TemporalCheck", "assumed", info.assumed);
    list(members, "TemporalCheck", "properties", info.properties);
    list(members, "TemporalCheck", "always_possible", info.always_possible);
    list(members, "Quantifier", "quantifiers", info.quantifiers);
    return members;
  }

  // Defines an array, and sets the member of that name to it.
  template <class Item>
  void list(Lines& members, const std::string& type, const std::string& name, List<Item> items) {
    if (items.empty()) return;
    Lines rows;
    for (const Item& item : items) rows.add(row(item) + ',');
    out_.add(tall_block("constexpr " + type + " info_" + name + "[] =", rows.text) + ';');
    members.add('.' + name + " = info_" + name + ',');
  }

  static std::string row(const VariableInfo& variable) {
    return braced({string_literal(variable.name), format(variable.format)});
  }
  static std::string row(const ValueFormat& each) {
    return braced({enumerator("ValueFormat::Kind", each.kind), string_literal(each.name), number(each.first_part),
                   number(each.part_count)});
  }
  static std::string row(const FormatPart& part) { return braced({string_literal(part.name), format(part.format)}); }
  std::string row(const ActionInfo& action) {
    return braced({string_literal(action.name), site(action.at), format(action.format),
                   string_literal(action.constructor), truth(action.starts), string_literal(action.label),
                   string_literal(action.process)});
  }
  std::string row(const Check& check) {
    return braced({string_literal(check.name), query(check.query), site(check.at), string_literal(check.instance)});
  }
  static std::string row(const Atom& atom) {
    return braced({enumerator("Atom::Kind", atom.kind), query(atom.query),
                   atom.only_if == kNoAtom ? "kNoAtom" : number(atom.only_if), number(atom.reads)});
  }
  static std::string row(const Formula& formula) {
    return braced({enumerator("Formula::Kind", formula.kind), number(formula.left), number(formula.right)});
  }
  static std::string row(const Fairness& fairness) {
    return braced({string_literal(fairness.name), truth(fairness.strong), number(fairness.enabled),
                   number(fairness.taken), quantifier(fairness.under), string_literal(fairness.instance)});
  }
  std::string row(const TemporalCheck& check) {
    return braced({string_literal(check.name), number(check.formula), site(check.at), string_literal(check.instance),
                   quantifier(check.under)});
  }
  std::string row(const Quantifier& each) {
    return braced({string_literal(each.name), query(each.set), site(each.at), quantifier(each.outer)});
  }

  std::string site(At at) {
    if (at == nullptr) return "nullptr";
    const std::string file(file_name(at));
    const auto [line, is_new_line] = line_numbers_.try_emplace(at->text, line_numbers_.size());
    if (is_new_line) source_lines_.add(string_literal(at->text) + ',');
    const auto [known, is_new] = site_numbers_.try_emplace({file, at->line, at->column, at->length}, sites_.size());
    if (is_new) {
      sites_.push_back(braced({string_literal(file), number(at->line), number(at->column), number(at->length),
                               "kLines[" + std::to_string(line->second) + ']'}));
    }
    return "kSites + " + std::to_string(known->second);
  }

  Lines out_;
  Lines source_lines_;
  std::vector<std::string> sites_;
  std::map<std::string, size_t> line_numbers_;
  std::map<std::tuple<std::string, uint32_t, uint32_t, uint32_t>, size_t> site_numbers_;
};

}  // namespace

std::string write_model_info(const ModelInfo& info, std::span<const typed::Origin> origins) {
  return InfoWriter().write(info, origins);
}

std::string_view file_name(At at) {
  const std::string_view path = at->file;
  return path.substr(path.rfind('/') + 1);
}

}  // namespace fairway::backend
