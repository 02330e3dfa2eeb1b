#include "tests/engines/random_spec.h"

#include <cctype>
#include <map>
#include <random>
#include <vector>

namespace fairway::testing {
namespace {

constexpr int kActions = 9;
constexpr int kQueries = 22;

// A letter is a type. In a form, `$X` is an expression of type X, `#X` the form's binder, and `$x` an expression that
// may read the binder. A form that starts with `!` can fail, or is ill-typed.
struct Type {
  const char* variable;
  std::vector<const char*> constants;  ///< The first is the variable's initial value.
  std::vector<const char*> forms;
};

const std::map<char, Type> kTypes = {
    {'B',
     {"flag",
      {"FALSE", "TRUE"},
      {"($B /\\ $B)",
       "($B \\/ $B)",
       "(~$B)",
       "($B => $B)",
       "($B <=> $B)",
       "($I < $I)",
       "($N >= $I)",
       "($I = $N)",
       "($P = $P)",
       "($S # $S)",
       "($R = $R)",
       "($M = $R)",
       "($M = None)",
       "($A = $A)",
       "($Q = $Q)",
       "($G = $G)",
       "($F = $F)",
       "($W = $W)",
       "($L = $L)",
       "($T = $T)",
       "($I \\in $A)",
       "($N \\in $A)",
       "($P \\notin $Q)",
       "($R \\in $Z)",
       "($M \\in $Z)",
       "($T \\in $W)",
       "($A \\subseteq $A)",
       "($Z \\subseteq $Z)",
       "($Q \\in SUBSET $Q)",
       "($N \\in $I..$N)",
       "($N \\in Nat)",
       "($I \\in DOMAIN $L)",
       "($F \\in [Procs -> 0..2])",
       "($G \\in [Procs -> [n : Nat, s : {\"a\", \"b\"}]])",
       "($L \\in Seq(1..3))",
       "($A \\subseteq 1..3)",
       "($W \\subseteq (0..2) \\X Procs \\X Records)",
       "(\\E #I \\in $A : $b /\\ $b)",
       "(\\A #P \\in $Q : $b)",
       "(\\A #R \\in $Z : #R.s = $S => $b)",
       "(\\E #T \\in $W : #T[2] = $P /\\ $b)",
       "(\\E #A \\in SUBSET $A : $b)",
       "(\\A #I \\in $I..$I : $b)",
       "(\\E #M \\in Records \\cup {None} : #M # None /\\ $b)",
       "Differ($P, $P, $F)",
       "!($I = $S)",
       "!($S \\in $A)",
       "!($R \\in [n : 0..3, s : 0..3])",
       "!($M.n > 1)",
       "!($A \\subseteq {\"a\"})",
       "!(\\E #R \\in $Z : $I \\div #R.n = 1)"}}},
    {'I',
     {"small",
      {"0", "1", "2", "3"},
      {"($N % 4)", "(($I + $I) % 4)", "(3 - $I)", "($I \\div 2)", "$F[$P]", "$R.n", "$T[1]", "Cardinality($Q)",
       "(Len($L) % 3)", "(CHOOSE #I \\in 0..3 : #I = 3 \\/ $b)", "(Total($A) % 4)", "!Head($L)", "!$L[$I]",
       "!(CHOOSE #I \\in $A : $b)", "!$M.n", "!(CASE $B -> $I [] $B -> $I)", "!$F[$M]"}}},
    {'N',
     {"counter",
      {"0", "-2", "7"},
      {"($N + 1)", "($N - $I)", "($I * $I)", "(-$I)", "$I", "Len($L)", "Cardinality($W)", "Total($A)", "!($N \\div $I)",
       "!($N % $N)", "!($N * $N)", "!($I ^ $I)", "!($S + 1)"}}},
    {'S', {"name", {"\"a\"", "\"b\"", "\"c\""}, {"$R.s", "<<\"a\", \"c\", $S, \"b\">>[$I + 1]"}}},
    {'P',
     {"owner", {"p1", "p2", "p3"}, {"$T[2]", "(CHOOSE #P \\in Procs : #P = p3 \\/ $b)", "!(CHOOSE #P \\in $Q : $b)"}}},
    {'R',
     {"record",
      {"[n |-> 0, s |-> \"a\"]", "[n |-> 2, s |-> \"c\"]"},
      {"[n |-> $I, s |-> $S]", "[$R EXCEPT !.n = (@ + $I) % 4]", "[$R EXCEPT !.s = $S]", "$G[$P]", "$T[3]",
       "!(CHOOSE #R \\in $Z : $b)", "![$R EXCEPT !.n = $N]"}}},
    {'M', {"maybe", {"None", "[n |-> 1, s |-> \"b\"]"}, {"$R", "(IF $B THEN None ELSE $R)", "![$M EXCEPT !.s = $S]"}}},
    {'T',
     {"tuple",
      {"<<1, p2, [n |-> 0, s |-> \"a\"]>>"},
      {"<<$I, $P, $R>>", "[$T EXCEPT ![2] = $P]", "!(CHOOSE #T \\in $W : $b)", "![$T EXCEPT ![$I] = $I]"}}},
    {'A',
     {"numbers",
      {"{1}", "{}", "{0, 2, 3}"},
      {"($A \\cup $A)", "($A \\cap $A)", "($A \\ $A)", "{$I, $I}", "($I..$I)", "{#I \\in $A : $b}", "{$i : #P \\in $Q}",
       "{#R.n : #R \\in $Z}", "(UNION {$a : #P \\in $Q})", "(UNION {$A, $A})",
       "(CHOOSE #A \\in SUBSET $A : #A = {} => $b \\/ TRUE)", "!{$N}", "!($A \\cup $I)", "!(DOMAIN $L)",
       "!($A \\cap Nat)"}}},
    {'Q',
     {"group",
      {"{p1}", "Procs", "{p2, p3}"},
      {"($Q \\cup {$P})", "($Q \\ {$P})", "(Procs \\ $Q)", "{#P \\in Procs : $b}", "(DOMAIN $F)", "$H[$P]",
       "{#T[2] : #T \\in $W}"}}},
    {'Z',
     {"records",
      {"{}", "Records"},
      {"($Z \\cup {$R})", "($Z \\ {$R})", "{#R \\in $Z : #R.n >= $I /\\ $b}", "{$G[#P] : #P \\in $Q}", "($Z \\cap $Z)",
       "!($Z \\cup {$M})"}}},
    {'W',
     {"wide",
      {"{<<3, p3, [n |-> 3, s |-> \"c\"]>>}", "{}"},
      {"($W \\cup {$T})", "($W \\cup $W)", "($W \\ $W)", "{#T \\in $W : $b}", "{<<$i, #P, $r>> : #P \\in $Q}",
       "($A \\X $Q \\X {$R})"}}},
    {'F',
     {"counts",
      {"[q \\in Procs |-> 0]"},
      {"[#P \\in Procs |-> $i]", "[$F EXCEPT ![$P] = $I]", "[$F EXCEPT ![p1] = (@ + 1) % 4, ![$P] = $I]",
       "![$F EXCEPT ![$M] = $N]", "![#P \\in $Q |-> $i]", "!(($P :> $I) @@ $F)"}}},
    {'G',
     {"table",
      {"[q \\in Procs |-> [n |-> 0, s |-> \"a\"]]"},
      {"[#P \\in Procs |-> $r]", "[$G EXCEPT ![$P].n = $I]", "[$G EXCEPT ![$P] = $R]", "![$G EXCEPT ![$P].s = $L]"}}},
    {'H', {"groups", {"[q \\in Procs |-> {q}]"}, {"[#P \\in Procs |-> $q]", "[$H EXCEPT ![$P] = @ \\cup $Q]"}}},
    {'L',
     {"queue",
      {"<<>>", "<<1, 2>>"},
      {"Append($L, $I)", "<<$I, $I>>", "$U[$P]", "SelectSeq($L, LAMBDA #I : $b)", "[$L EXCEPT ![$I] = $I]", "!Tail($L)",
       "!($L \\o $L)"}}},
    {'U', {"queues", {"[q \\in Procs |-> <<>>]"}, {"[$U EXCEPT ![$P] = Append(@, $I)]", "[#P \\in Procs |-> $l]"}}},
};

constexpr const char* kDefinitions = R"(
CONSTANTS p1, p2, p3, None
Procs == {p1, p2, p3}
Records == [n : 0..3, s : {"a", "b", "c"}]
RECURSIVE Total(_)
Total(set) == IF set = {} THEN 0 ELSE LET x == CHOOSE x \in set : TRUE IN x + Total(set \ {x})
Differ(p, q, f) == p # q /\ \E r \in Procs : f[r] > f[p] /\ f[r] # f[q] /\ \A o \in Procs : f[o] <= f[r]
)";

class Generator {
 public:
  explicit Generator(uint32_t seed) : random_(seed) {}

  RandomSpec spec() {
    RandomSpec spec{kDefinitions, "CONSTANTS p1 = p1 p2 = p2 p3 = p3 None = None\nINIT Init NEXT Next\nINVARIANTS"};
    std::string init = "Init == TRUE";
    for (const auto& [letter, type] : kTypes) {
      spec.body += std::string("VARIABLE ") + type.variable + '\n';
      init += std::string(" /\\ ") + type.variable + " = " + type.constants[0];
    }
    spec.body += init + "\nNext == FALSE";
    for (int i = 0; i < kActions; ++i) spec.body += "\n  \\/ " + action(i);
    may_fail_ = true;
    for (int i = 0; i < kQueries; ++i) {
      spec.body += "\nQuery" + std::to_string(i) + " == " + expression(i % 2 == 0 ? 'B' : any_type(), 3);
      spec.config += " Query" + std::to_string(i);
    }
    // Sometimes true, and so a hint that may be wrong.
    spec.body += "\nHint == counter \\in -40..40 /\\ queue \\in Seq(0..3)";
    spec.config += " Hint";
    return spec;
  }

 private:
  size_t below(size_t limit) { return random_() % limit; }
  char any_type() { return std::next(kTypes.begin(), static_cast<std::ptrdiff_t>(below(kTypes.size())))->first; }

  // Between them, the actions change every variable.
  std::string action(int number) {
    const char* sets[] = {"Procs", "group \\cup {p2}"};
    binders_ = {{'P', "p"}, {'I', "i"}, {'S', "s"}};
    std::string text = std::string("(\\E p \\in ") + sets[below(2)] +
                       ", i \\in 0..3, s \\in {\"a\", \"b\", \"c\"} : (i = 1 \\/ " + expression('B', 1) + ") = TRUE";
    int index = 0;
    for (const auto& [letter, type] : kTypes) {
      const bool changes = index++ % kActions == number;
      text += std::string(" /\\ ") + type.variable + "' = " + (changes ? compound(letter, 2) : type.variable);
    }
    binders_.clear();
    return text + ')';
  }

  std::string expression(char letter, int depth) {
    if (depth > 0 && below(4) != 0) return compound(letter, depth);
    for (auto binder = binders_.rbegin(); binder != binders_.rend(); ++binder) {
      if (binder->first == letter && below(3) != 0) return binder->second;
    }
    const Type& type = kTypes.at(letter);
    return below(4) != 0 ? type.variable : type.constants[below(type.constants.size())];
  }

  std::string compound(char letter, int depth) {
    const std::string own(1, letter);
    const std::string other(1, any_type());
    if (below(10) == 0) return expand("(IF $B THEN $" + own + " ELSE $" + own + ')', depth);
    if (below(12) == 0)
      return expand("(LET #" + other + " == $" + other + " IN $" + static_cast<char>(std::tolower(letter)) + ')',
                    depth);
    const std::vector<const char*>& forms = kTypes.at(letter).forms;
    for (;;) {
      const char* form = forms[below(forms.size())];
      if (*form != '!') return expand(form, depth);
      if (may_fail_ && below(2) == 0) return expand(form + 1, depth);
    }
  }

  std::string expand(const std::string& form, int depth) {
    const std::string binder = 'x' + std::to_string(++binder_count_);
    const auto is_mark = [&](size_t i, char mark) { return form[i] == mark && std::isalpha(form[i + 1]) != 0; };
    char binder_type = 0;
    for (size_t i = 0; i < form.size(); ++i) binder_type = is_mark(i, '#') ? form[i + 1] : binder_type;
    std::string text;
    for (size_t i = 0; i < form.size(); ++i) {
      if (!is_mark(i, '#') && !is_mark(i, '$')) {
        text += form[i];
      } else if (form[i++] == '#') {
        text += binder;
      } else {
        const bool sees_binder = std::islower(form[i]) != 0;
        if (sees_binder) binders_.emplace_back(binder_type, binder);
        text += '(' + expression(static_cast<char>(std::toupper(form[i])), depth - 1) + ')';
        if (sees_binder) binders_.pop_back();
      }
    }
    return text;
  }

  std::mt19937 random_;
  std::vector<std::pair<char, std::string>> binders_;
  int binder_count_ = 0;
  bool may_fail_ = false;
};

}  // namespace

RandomSpec random_spec(uint32_t seed) { return Generator(seed).spec(); }

}  // namespace fairway::testing
