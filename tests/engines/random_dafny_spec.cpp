#include "tests/engines/dafny_grammar.h"
#include "tests/engines/random_spec.h"

namespace fairway::testing {
namespace {

constexpr size_t kVariables = 5;
constexpr size_t kActions = 5;
constexpr size_t kProbes = 10;

struct Parameter {
  std::string type;
  std::string condition;
};

const std::vector<Parameter> kParameters = {
    {"Int", "0 <= a < 4"},          {"Int", "a in $Ints * {0, 1, 2} + {1}"}, {"Bool", "true"},
    {"Msg", "a in $Msgs + {$Msg}"}, {"Msg", "a in $Bag + multiset{Stop}"},   {"Group", "a <= Nodes && |a| == 2"},
};

// `V` stands for the field.
const std::vector<std::string> kStatements = {
    "V := $Same;",
    "if $Bool { V := $Same; } else if $Bool { return; }",
    "if { case true => V := $Same; case $Bool => V := $Same; }",
    "var #Other := $Other; V := ?Same;",
    "for #Int := 0 to $Int % 3 { V := ?Same; if ?Bool { break; } }",
    "var #Same :| #Same in {$Same, $Same}; V := #Same;",
    "match $Msg { case Request(#Node, _) => V := ?Same; case _ => V := $Same; }",
    "V := $Same; assume $Bool || $Bool;",
};

// An even seed gives a datatype with the predicates Init and Next, and an odd one a class with methods.
class SpecWriter {
 public:
  explicit SpecWriter(uint32_t seed) : writer_(kDafnyGrammar, seed, kVariables), seed_(seed) {}

  RandomSpec spec() {
    if (is_class()) {
      write_class();
    } else {
      write_relations();
    }
    define("CONSTRAINT", "Short", writer_.state_prefix + "steps <= 2");
    if (writer_.below(2) == 0) {
      define("INVARIANT", "Claim", writer_.state_prefix + writer_.expand("steps < 2 || $Bool || $Bool", 2));
    }
    writer_.may_fail = true;
    for (size_t i = 0; i < kProbes; ++i) define("INVARIANT", "Probe" + std::to_string(i), writer_.compound("Bool", 3));
    return {{{"Test.dfy", kDafnyDefinitions + body_ + (is_class() ? "}\n" : "")}, {"Test.cfg", config_}}};
  }

 private:
  bool is_class() const { return seed_ % 2 == 1; }

  void define(const std::string& keyword, const std::string& name, const std::string& text) {
    body_ += "predicate " + name + (is_class() ? "() reads this" : "(s: State)") + " { " + text + " }\n";
    config_ += keyword + ' ' + name + '\n';
  }

  /// Brings `p` and `a` into scope. Gives their declarations, and sets the condition on them.
  std::string open_action(size_t number, std::string& guard) {
    // An error hides the steps of its state, so few specs have one.
    writer_.may_fail = number == kActions - 1 && seed_ % 3 == 2;
    const Parameter& parameter = writer_.pick(kParameters);
    writer_.binders.clear();
    guard = writer_.expand(parameter.condition, 1);
    writer_.binders = {{"Node", "p"}, {parameter.type, "a"}};
    if (number != 0) guard += writer_.expand(" && ($Bool || $Bool)", 2);
    return "p: Node, a: " + writer_.type(parameter.type).declared;
  }

  void close_actions() {
    writer_.binders.clear();
    writer_.may_fail = false;
  }

  bool changes(size_t action, size_t variable) { return variable % kActions == action || writer_.below(5) == 0; }

  void write_class() {
    config_ = "CLASS Machine\n";
    body_ = "class Machine {\nvar steps: nat\n";
    std::string init;
    for (const std::string& name : writer_.variables()) {
      const Type& type = writer_.type(name);
      body_ += "var " + type.variable + ": " + type.declared + '\n';
      init += ' ' + type.variable + " := " + writer_.constant(name) + ';';
    }
    body_ += "constructor() { steps := 0;" + init + " }\n";
    for (size_t number = 0; number < kActions; ++number) {
      std::string guard;
      body_ += "method Action" + std::to_string(number) + '(' + open_action(number, guard) + ")\n";
      body_ += "  requires " + guard + "\n  modifies this\n{\n  steps := steps + 1;\n";
      for (size_t i = 0; i < writer_.variables().size(); ++i) {
        if (!changes(number, i)) continue;
        const std::string& name = writer_.variables()[i];
        std::string statement = writer_.pick(kStatements);
        for (size_t at; (at = statement.find('V')) != std::string::npos;) {
          statement.replace(at, 1, writer_.type(name).variable);
        }
        body_ += "  " + writer_.expand(statement, 3, name) + '\n';
      }
      body_ += "}\n";
    }
    close_actions();
  }

  void write_relations() {
    writer_.state_prefix = "s.";
    std::string init = "s.steps == 0";
    body_ = "datatype State = State(steps: nat";
    for (const std::string& name : writer_.variables()) {
      const Type& type = writer_.type(name);
      body_ += ", " + type.variable + ": " + type.declared;
      init += " && s." + type.variable + " == " + writer_.constant(name);
    }
    body_ += ")\n";
    define("INIT", "Init", init);
    std::string steps = "datatype Step =";
    std::string cases;
    for (size_t number = 0; number < kActions; ++number) {
      const std::string suffix = std::to_string(number);
      std::string guard;
      const std::string parameters = open_action(number, guard);
      body_ += "predicate Action" + suffix + "(s: State, t: State, " + parameters + ") {\n  && " + guard;
      body_ += (number % 2 == 0 ? whole_update(number) : update_by_field(number)) + "\n}\n";
      steps += " | Step" + suffix + "(p: Node, a" + suffix + parameters.substr(parameters.rfind(':')) + ')';
      cases += "\n  case Step" + suffix + "(p, a) => Action" + suffix + "(s, t, p, a)";
    }
    close_actions();
    body_ += steps + "\npredicate NextStep(s: State, t: State, step: Step) { match step" + cases + "\n}\n";
    body_ += "predicate Next(s: State, t: State) { exists step :: NextStep(s, t, step) }\n";
    config_ += "NEXT Next\n";
  }

  std::string whole_update(size_t number) {
    std::string text = "\n  && t == s.(steps := s.steps + 1";
    for (size_t i = 0; i < writer_.variables().size(); ++i) {
      const std::string& name = writer_.variables()[i];
      if (changes(number, i)) text += ", " + writer_.type(name).variable + " := " + writer_.compound(name, 2);
    }
    return text + ')';
  }

  std::string update_by_field(size_t number) {
    std::string text = "\n  && t.steps == s.steps + 1";
    for (size_t i = 0; i < writer_.variables().size(); ++i) {
      const std::string& name = writer_.variables()[i];
      const std::string& field = writer_.type(name).variable;
      text += "\n  && t." + field + " == " + (changes(number, i) ? writer_.compound(name, 2) : "s." + field);
    }
    return text;
  }

  Writer writer_;
  uint32_t seed_;
  std::string body_;
  std::string config_;
};

}  // namespace

RandomSpec random_dafny_spec(uint32_t seed) { return SpecWriter(seed).spec(); }

}  // namespace fairway::testing
