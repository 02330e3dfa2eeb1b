// What a faulty module is told.
#include <random>

#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

std::string repeated(const std::string& text, int count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

TEST_CASE("a faulty module is refused at the fault") {
  const auto [body, message] = GENERATE(table<std::string, std::string>({
      {"A == 1 + )", "Test.tla:2:10: error: syntax error: unexpected )"},
      {"A == (1\nB == 2", "Test.tla:3:"},
      {"A == IF TRUE THEN 1", "the module ends within an expression"},
      {"A == 1 (* open", "Test.tla:2:8: error: this comment is never closed"},
      {"A == TRUE /\\ TRUE \\/ TRUE", "Test.tla:2:19: error: it is unclear whether /\\ or \\/ binds first"},
      {"A == \"open", "Test.tla:2:6: error: this string is not closed"},
      {"A == 1 = 1 = TRUE", "add parentheses"},
      {"A == SUBSET {1} \\X {2}", "add parentheses"},
      {"A == B", "Test.tla:2:6: error: B is not defined"},
      {"A == B\nB == 1", "move it up"},
      {"A == SetToBag({})", "add Bags to EXTENDS"},
      {"A == @", "only in the new value of an EXCEPT"},
      {"A == 1\nA == 2", "A is already defined at Test.tla:2"},
      {"A == \\E x \\in {} : \\E x \\in {} : TRUE", "x is already defined"},
      {"A == [f |-> 1, f |-> 2]", "the field f is given twice"},
      {"A == Len(1, 2)", "Len takes 1 argument, but is given 2 arguments"},
      {"A == SelectSeq(<<>>, 1)", "expected an operator that takes 1 argument"},
      {"RECURSIVE A(_)", "no definition of it follows"},
      {"A == 1 + 2\nB == A!3", "has 2 parts"},
      {"I == INSTANCE Naturals WITH x <- 1", "has no constant or variable x"},
      {"I == INSTANCE RealTime", "add WITH now <- ..."},
      {"INSTANCE Test", "in a circle"},
      {"VARIABLE x\nA == x''", "what is primed can be at most"},
      {"VARIABLE x\nP(e) == e'\nA == P(x')", "Test.tla:4:8: error: this is an action, but this argument of P"},
      {"VARIABLE x\nASSUME x = 1", "an assumption must be a constant"},
      {"VARIABLE x\nA == [](x' = x)", "must have the form [A]_v"},
      {"VARIABLE x\nA == <>(x' = x)", "must have the form <<A>>_v"},
      {"VARIABLE x\nA == ENABLED []x", "what is ENABLED"},
      {"A == " + repeated("(", 6000) + "1" + repeated(")", 6000), "nested more than 5000 deep"},
      {"A == " + repeated("/\\ ", 400) + "TRUE", "more than 300 deep"},
  }));
  check_refused(check_tla(body, ""), 150, message);
}

TEST_CASE("several faults are reported in one run") {
  for (const char* body : {"A == 1 +* 2\nB == 1\nC == {1,}", "A == X\nB == 1\nC == Len"}) {
    const Checked checked = check_tla(body, "");
    check_refused(checked, 150, "Test.tla:2:");
    check_refused(checked, 150, "Test.tla:4:");
  }
}

TEST_CASE("what cannot be evaluated stops only a run that reaches it") {
  const auto [value, message] = GENERATE(table<std::string, std::string>({
      {"CHOOSE v : v \\notin Nat", "CONSTANT Bad = Bad"},
      {"\\E v : v = 1", "write v \\in S"},
      {"1.5", "real numbers"},
      {"CASE FALSE -> 1", "no arm of this CASE applies"},
      {"\\E <<a, b>> \\in {<<1, 2, 3>>} : a = b", "expected a tuple of 2"},
      {"LET T == INSTANCE Toolbox IN T!_TETrace", "_TETrace belongs to the Toolbox"},
      {"SelectSeq(<<1>>, LAMBDA n : n)", "Test.tla:3:8"},
  }));
  const std::string body = "VARIABLE x\nBad == " + value + "\nInit == x = 0\nNext == x' = IF x = 1 THEN Bad ELSE ";
  CHECK(check_tla(body + "0", "INIT Init NEXT Next").verdict == "ok");
  const Checked checked = check_tla(body + "1", "INIT Init NEXT Next");
  CHECK(checked.exit_code == 75);
  CHECK_THAT(checked.report, Catch::Contains(message));
}

// As assumptions, so that both engines' words for them are compared.
TEST_CASE("an operator refuses operands outside its domain") {
  const char* value =
      GENERATE("1 \\div 0", "1 % 0", "2 ^ 70", "1 + \"a\"", "<<1, 2>>[3]", "[a |-> 1].b", "Head(<<>>)", "Tail(<<>>)",
               "SubSeq(<<1, 2>>, 2, 3)", "Len({1})", "Append({1}, 2)", "Cardinality(<<1>>)",
               "CHOOSE n \\in {1, 2} : n > 2", "CASE 1 > 2 -> 1", "IF 1 THEN 2 ELSE 3", "DOMAIN 3", "(1 :> 2)[0]",
               "UNION {1, 2}", "{1} \\cup 2", "Assert(1 > 2, \"no\")");
  const Checked checked = check_tla(std::string("ASSUME ToString(") + value + ") # \"\"", "");
  INFO(value << '\n' << checked.report);
  CHECK((checked.verdict == "error" || checked.verdict == "assertion"));
}

TEST_CASE("a damaged module gets an answer, and never an internal error") {
  const std::string intact = R"(VARIABLE x
RECURSIVE Sum ( _ )
Sum ( S ) == IF S = {} THEN 0 ELSE LET e == CHOOSE n \in S : TRUE IN e + Sum ( S \ { e } )
N ( k ) == INSTANCE Naturals
Init == /\ x = [ a |-> << 1 , 2 >> ]
        /\ \A << p , q >> \in { x . a } : l ( p , q ) :: p < q
Next == x' = [ x EXCEPT ! . a = SelectSeq ( @ , LAMBDA v : v \in N ( 1 ) ! Nat /\ Init ! l ( 1 , Sum ( { 2 } ) ) ) ])";
  REQUIRE(check_tla(intact, "INIT Init NEXT Next").verdict == "ok");
  std::mt19937 random(11);
  const auto word_at = [](const std::string& text, size_t place) {
    const size_t begin = text.rfind(' ', place) + 1;
    return std::pair(begin, text.find(' ', begin) - begin);
  };
  for (int round = 0; round < 150; ++round) {
    const auto [begin, size] = word_at(intact, random() % intact.size());
    const auto [other, other_size] = word_at(intact, random() % intact.size());
    const std::string damaged =
        std::string(intact).replace(begin, size, round % 3 == 0 ? "" : intact.substr(other, other_size));
    const Checked checked = check_tla(damaged, "INIT Init NEXT Next");
    INFO(damaged << '\n' << checked.report);
    CHECK(checked.exit_code != 153);
  }
}

}  // namespace
}  // namespace fairway::testing
