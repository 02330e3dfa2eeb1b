#include <utility>

#include "tests/engines/random_spec.h"
#include "tests/engines/tla_grammar.h"

namespace fairway::testing {
namespace {

constexpr size_t kVariables = 5;
constexpr size_t kActions = 5;
constexpr size_t kProbes = 12;

// `V` stands for the variable.
const std::vector<std::string> kUpdates = {
    "V' = $Same",
    "V' = $Same",
    "V' = $Same",
    "V' = $Same",
    R"(\E j \in BOOLEAN : V' = IF j THEN $Same ELSE $Same)",
    "IF $Bool THEN V' = $Same ELSE UNCHANGED V",
    R"(V' = $Same \/ ($Bool /\ V' = $Same))",
    "CASE $Bool -> V' = $Same [] OTHER -> V' = $Same",
    "LET #Other == $Other IN V' = ?Same",
};

struct Parameter {
  std::string type;
  std::string domain;
};

// Most are not empty, or little would ever happen.
const std::vector<Parameter> kParameters = {
    {"Int", "0..3"},
    {"Int", R"(($Ints \cap 0..2) \cup {1})"},
    {"Name", "Names"},
    {"Proc", R"(Procs \ {p})"},
    {"Msg", R"($Msgs \cup {$Msg})"},
    {"Msg", "DOMAIN Send($Bag, $Msg)"},
    {"Group", R"({g \in SUBSET Procs : Cardinality(g) = 2})"},
    {"Ints", R"($Family \cup {{1}})"},
};

class SpecWriter {
 public:
  explicit SpecWriter(uint32_t seed) : writer_(kTlaGrammar, seed, kVariables), seed_(seed) {
    writer_.is_symmetric = seed % 4 == 1;
  }

  RandomSpec spec() {
    declare_variables();
    write_actions();
    write_bounds();
    write_probes();
    const std::string module = "---- MODULE Test ----" + std::string(kTlaDefinitions) + body_ + "====\n";
    return {{{"Test.tla", module}, {"Test.cfg", config_}}, writer_.is_symmetric};
  }

 private:
  void define(const std::string& keyword, const std::string& name, const std::string& text) {
    body_ += name + " == " + text + '\n';
    config_ += keyword + ' ' + name + '\n';
  }

  // No action reads `history`, so a VIEW may hide it.
  void declare_variables() {
    std::string init = "\\E p \\in Procs :\n  /\\ steps = 0\n  /\\ history = <<>>";
    for (const std::string& type : writer_.variables()) {
      const std::string& variable = writer_.type(type).variable;
      names_ += variable + ", ";
      init += "\n  /\\ " + variable + " = " + writer_.constant(type);
      if (writer_.below(6) == 0) init += " \\/ " + variable + " = " + writer_.constant(type);
    }
    body_ += "VARIABLES " + names_ + "steps, history\n";
    define("INIT", "Init", init);
  }

  void write_actions() {
    std::string next = R"(\E p \in Procs :)";
    for (size_t i = 0; i < kActions; ++i) {
      // An error hides the steps of its state, so few specs have one.
      writer_.may_fail = i == kActions - 1 && seed_ % 4 == 2;
      const Parameter& parameter = writer_.pick(kParameters);
      const std::string name = "Action" + std::to_string(i) + "(p, a)";
      next += "\n  \\/ \\E a \\in " + writer_.expand(parameter.domain, 1) + " : " + name;
      writer_.binders = {{"Proc", "p"}, {parameter.type, "a"}};
      body_ += name + " ==" + action(i) + '\n';
      writer_.binders.clear();
    }
    writer_.may_fail = false;
    define("NEXT", "Next", next);
  }

  // Between them, the actions change every variable. A later conjunct may read the new value.
  std::string action(size_t number) {
    std::string text = number == 0 ? "" : writer_.expand("\n  /\\ $Bool \\/ $Bool", 2);
    text += "\n  /\\ steps' = steps + 1";
    std::string unchanged = number % 2 == 0 ? "history" : "";
    if (unchanged.empty()) text += "\n  /\\ history' = <<p, " + std::to_string(number) + ">>";
    for (size_t i = 0; i < writer_.variables().size(); ++i) {
      const std::string& type = writer_.variables()[i];
      const std::string& variable = writer_.type(type).variable;
      if (i % kActions != number && writer_.below(5) != 0) {
        unchanged += (unchanged.empty() ? "" : ", ") + variable;
        continue;
      }
      std::string update = writer_.pick(kUpdates);
      for (size_t at; (at = update.find('V')) != std::string::npos;) update.replace(at, 1, variable);
      const bool is_plain = update == variable + "' = $Same";
      text += "\n  /\\ " + (is_plain ? variable + "' = " + writer_.compound(type, 2) : writer_.expand(update, 2, type));
      if (writer_.below(3) == 0) writer_.binders.push_back({type, '(' + variable + "')"});
    }
    return text + "\n  /\\ UNCHANGED <<" + unchanged + ">>";
  }

  void write_bounds() {
    define("CONSTRAINT", "Short", "steps <= 2");
    if (writer_.below(2) == 0) define("CONSTRAINT", "Bound", writer_.expand(R"(\E p \in Procs : $Bool \/ $Bool)", 2));
    if (writer_.below(2) == 0) {
      define("ACTION_CONSTRAINT", "Change", writer_.expand(R"(\E p \in Procs : $Bool => $Bool')", 2));
    }
    if (writer_.below(2) == 0) {
      define("INVARIANT", "Claim", writer_.expand(R"(steps < 2 \/ \E p \in Procs : $Bool \/ $Bool)", 2));
    }
    // It holds as far as the search goes, but a back end that took it for a fact would fail the walk.
    define("INVARIANT", "TypeOK", R"(steps \in 0..3 /\ history \in {<<>>} \cup (Procs \X {1, 3}))");
    if (writer_.is_symmetric) define("SYMMETRY", "Symmetry", "Permutations(Procs)");
    if (seed_ % 3 == 0) return define("VIEW", "View", "<<" + names_ + "steps>>");
    if (seed_ % 3 == 1 && !writer_.is_symmetric) {
      define("VIEW", "View", writer_.expand("LET p == p1 IN <<steps, $Other, $Int>>", 2));
    }
  }

  void write_probes() {
    writer_.may_fail = true;
    const bool is_symmetric = std::exchange(writer_.is_symmetric, false);
    for (size_t i = 0; i < kProbes; ++i) {
      const std::string type = i % 2 == 0 ? "Bool" : i % 6 == 1 ? "Count" : writer_.pick(writer_.variables());
      define("INVARIANT", "Probe" + std::to_string(i), "LET p == p2 IN " + writer_.compound(type, 3));
    }
    if (seed_ % 5 == 0) define("INVARIANT", "ProbeEnabled", "ENABLED (Next /\\ history' = <<p1, 1>>)");
    writer_.is_symmetric = is_symmetric;
  }

  Writer writer_;
  uint32_t seed_;
  std::string names_;
  std::string body_;
  std::string config_ = "CONSTANTS p1 = p1 p2 = p2 p3 = p3 None = None\n";
};

}  // namespace

RandomSpec random_tla_spec(uint32_t seed) { return SpecWriter(seed).spec(); }

}  // namespace fairway::testing
