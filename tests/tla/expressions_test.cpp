// The meaning of each form of expression.
#include <random>

#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

const std::string kStandard = "Integers, Sequences, FiniteSets, TLC";

TEST_CASE("a false fact is noticed") { CHECK(check_tla("ASSUME 1 = 2", "").verdict == "assumption"); }

TEST_CASE("operators group as in SANY") {
  check_facts(kStandard, "f == <<FALSE, TRUE>>\na ++ b == 10 * a + b\na ^+ == a + 1", R"(
    2 + 3 * 4 = 14 /\ 10 - 3 - 2 = 5 /\ 2 * 3 ^ 2 = 18
    -2 ^ 2 = -4 /\ -7 \div 2 = -3 /\ (-7) \div 2 = -4 /\ -7 % 3 = 2
    1..2 \cup 4..5 = {1, 2, 4, 5}
    ~ 1 = 2 /\ ~(1) = 2 /\ ~(f)[1]
    DOMAIN f \cup {3} = 1..3 /\ SUBSET {1} \ {{}} = {{1}}
    1 :> 2 @@ 2 :> 3 = <<2, 3>>
    {1} \X {2} \X {3} = {<<1, 2, 3>>} /\ ({1} \X {2}) \X {3} = {<<<<1, 2>>, 3>>}
    1 ++ 2 ++ 3 = 123 /\ 2 * 3^+ = 8 /\ ++(1, 2) = 12
    FALSE /\ TRUE => FALSE
    (IF TRUE THEN 1 ELSE 2 + 3) = 1
    \b101 = 5 /\ \o17 = 15 /\ \hFF = 255)");
}

TEST_CASE("random arithmetic groups like the same text with all its parentheses") {
  std::mt19937 random(7);
  std::string facts;
  for (int round = 0; round < 100; ++round) {
    int64_t sum = 0;
    int64_t term = 1;
    std::string text = "1";
    for (int i = 0; i < 6; ++i) {
      const auto number = static_cast<int64_t>(random() % 9);
      const char op = "+-*"[random() % 3];
      text.append({' ', op, ' '}).append(std::to_string(number));
      sum += op == '*' ? 0 : term;
      term = op == '*' ? term * number : op == '+' ? number : -number;
    }
    facts += text + " = " + std::to_string(sum + term) + "\n";
  }
  check_facts(kStandard, "", facts);
}

TEST_CASE("junction lists follow their columns") {
  check_facts(kStandard,
              "A == /\\ \\/ TRUE\n"
              "        \\/ FALSE\n"
              "     /\\ FALSE\n"
              "B == /\\ FALSE\n"
              "     /\\ TRUE\n"
              "     => FALSE\n"
              "C == /\\ FALSE\n"
              "     /\\ TRUE\n"
              "          => FALSE\n"
              "D == (* é→ *) \\/ FALSE /\\ FALSE\n"
              "              \\/ TRUE\n"
              "E ==    /\\ TRUE \\/ TRUE\r\n"
              "\t/\\ FALSE\r\n",
              "~A\nB\n~C\nD\n~E");
}

TEST_CASE("comments, strings and Unicode") {
  check_facts(kStandard, "(* (* nested *) \" ==== *) \\* (* never opened\nDouble(n) ≜ 2 * n", R"tla(
    Len("(*") = 2 /\ Len("a\"b") = 3 /\ Len("\\") = 1 /\ "\t" # "t"
    "ab" \o "c" = "abc" /\ SubSeq("abc", 2, 3) = "bc" /\ "x" \in STRING
    ∀ n ∈ 1‥3 : Double(n) ≥ 2 ∧ ¬(n ∉ ℕ) ∧ ⟨n⟩ ≠ ⟨⟩ ∧ [a ↦ n].a ≤ 3 ∧ {n} ⊆ {1} ∪ {2, 3})tla");
}

TEST_CASE("bound variables") {
  check_facts(kStandard, "", R"(
    \A x, y \in 1..2, z \in {3} : x + y + z > 4
    \E <<x, y>> \in {<<1, 2>>, <<3, 4>>} : x + y = 7
    {x + y : x \in 1..2, y \in {10, 20}} = {11, 12, 21, 22}
    {<<x, y>> \in (1..2) \X (1..2) : x < y} = {<<1, 2>>}
    (CHOOSE x \in 1..9 : x > 4) = 5 /\ (CHOOSE <<x, y>> \in (1..3) \X (1..3) : x > y) = <<2, 1>>
    [x, y \in 1..2 |-> 10 * x + y][2, 1] = 21
    [<<x, y>> \in {<<1, 2>>}, z \in {3} |-> x + y + z][<<1, 2>>, 3] = 6)");
}

TEST_CASE("records, EXCEPT and CASE") {
  check_facts(kStandard, "r == [a |-> <<1, 2>>, b |-> 3]", R"(
    r.a[2] = 2 /\ r["b"] = 3 /\ r \in [a : Seq(Nat), b : Int] /\ DOMAIN r = {"a", "b"}
    [r EXCEPT !.a[1] = @ + 5, !.b = @ * 2, !.b = @ + 1] = [b |-> 7, a |-> <<6, 2>>]
    [r EXCEPT !.a = [@ EXCEPT ![2] = @ + 1] \o @].a = <<1, 3, 1, 2>>
    [[x, y \in {1} |-> 0] EXCEPT ![1, 1] = 4][1, 1] = 4
    (CASE FALSE -> 1 [] TRUE -> 2 [] TRUE -> 3) = 2 /\ (CASE FALSE -> 1 [] OTHER -> 4) = 4
    BOOLEAN = {TRUE, FALSE})");
}

TEST_CASE("recursion and operators as arguments") {
  check_facts(kStandard, R"(
RECURSIVE Even(_), Odd(_)
Even(n) == n = 0 \/ Odd(n - 1)
Odd(n) == n # 0 /\ Even(n - 1)
fib[n \in Nat] == IF n < 2 THEN n ELSE fib[n - 1] + fib[n - 2]
gcd[a, b \in Nat] == IF b = 0 THEN a ELSE gcd[b, a % b]
Twice(F(_), x) == F(F(x))
FourTimes(F(_), x) == Twice(F, Twice(F, x))
With(_ ** _, a, b) == a ** b
First(a, b) == a)",
              R"(
    Even(10) /\ Odd(7) /\ fib[10] = 55 /\ gcd[12, 18] = 6
    LET RECURSIVE Sum(_) Sum(n) == IF n = 0 THEN 0 ELSE n + Sum(n - 1) IN Sum(4) = 10
    LET k == 2 power[n \in Nat] == IF n = 0 THEN 1 ELSE k * power[n - 1] IN power[5] = 32
    FourTimes(LAMBDA n : 2 * n, 1) = 16 /\ Twice(Tail, <<1, 2, 3>>) = <<3>>
    With(+, 1, 2) = 3 /\ With(\cup, {1}, {2}) = {1, 2} /\ With(>, 2, 1) /\ With(#, 1, 2)
    \A k \in 1..2 : LET Add(n) == n + k IN Twice(Add, 0) = 2 * k
    First(1, Head(<<>>)) = 1)");
}

TEST_CASE("subexpression names") {
  check_facts(kStandard, R"(
Op(a) == /\ a > 1
         /\ \A i \in 1..a : named(i) :: i + a > 0
         /\ LET Inner(b) == a * b IN Inner(2) = 6
Nest == LET Each(n) == {n + i : i \in 1..2} IN Each(0)
THEOREM Easy == 1 + 1 = 2 OBVIOUS
THEOREM Unknown == NoSuchName BY Easy
ASSUME Given == 3 > 2)",
              R"(
    Op(2)!1 /\ ~Op(1)!1 /\ Op(5)!1!<< = 5 /\ Op(5)!1!>> = 1
    Op(3)!2!1 = 1..3 /\ Op(3)!2!(4)!1 = 7 /\ ~Op(3)!named(-3)
    Op(3)!3!Inner(5) = 15 /\ Op(4)!3!1!1 = 8 /\ Nest!Each(10)!(5) = 15
    Easy /\ Easy!: /\ Easy!1 = 2 /\ Given!2 = 2
    LET Local(c) == <<c, c + 1>> IN Local(1)!2 = 2)");
}

TEST_CASE("strings and model values are ordered as TLC meets them") {
  check_facts(kStandard, "CONSTANT Values, Text\nFirst == {\"late\", \"early\"}\nearly == 0", R"(
    (CHOOSE s \in {"zebra", "apple"} : TRUE) = "zebra"
    (CHOOSE s \in First : TRUE) = "early"
    (CHOOSE s \in {"early", Text} : TRUE) = "configured"
    ToString(CHOOSE v \in Values : TRUE) = "v2")",
              "CONSTANT Values = {v2, v1} Text = \"configured\"");
}

TEST_CASE("steps") {
  const auto distinct = [](const std::string& definitions) {
    const Checked checked = check_tla("VARIABLES x, y\nInit == x = 0 /\\ y = 0\n" + definitions,
                                      "INIT Init NEXT Next CHECK_DEADLOCK FALSE");
    INFO(checked.report);
    CHECK(checked.verdict == "ok");
    return checked.distinct;
  };
  CHECK(distinct("Set(v, e) == v' = e\nNext == Set(x, (x + 1) % 3) /\\ UNCHANGED y") == 3);
  CHECK(distinct("Is(v, e) == v = e\nNext == Is(x', 1) /\\ Is(y', x')") == 2);
  CHECK(distinct("Sum == x + y\nNext == x' \\in 0..2 /\\ y' \\in 0..2 /\\ Sum' = 2") == 4);
  CHECK(distinct("Up == x < 2 /\\ x' = x + 1 /\\ y' = y\nNext == Up \\/ (~ENABLED Up /\\ y' = 1 /\\ x' = x)") == 4);
  CHECK(distinct("Up == x' = (x + 1) % 6 /\\ y' = y\nNext == Up \\cdot Up") == 3);
}

TEST_CASE("a condition that leaves a loop over pairs keeps its value and its errors") {
  const auto check = [](const std::string& invariant) {
    return check_tla("VARIABLE s\nInit == s \\in SUBSET {0, 1, 2}\nNext == UNCHANGED s\nInv == " + invariant + '\n',
                     "INIT Init NEXT Next INVARIANT Inv");
  };
  CHECK(check(R"(\A a, b \in s : a = 2 /\ a # b => b < 2)").verdict == "ok");
  CHECK(check(R"(\A a, b \in s : a = 1 /\ a # b => b < 2)").trace.back().state == "s = {1, 2}");
  CHECK(check(R"(~\E a, b \in s : a > 0 /\ ~(a = 1) /\ b = 0)").trace.back().state == "s = {0, 2}");
  CHECK(check(R"(\A a \in s \ {0} : \A b \in s \ {0} : 2 \div a = 0 \/ b > 0)").verdict == "ok");
  CHECK(check(R"(\A a, b \in s : 2 \div a = 0 \/ b > 0)").message.find("zero") != std::string::npos);
}

TEST_CASE("the set of an inner loop is computed only if a round gets there") {
  const auto verdict = [](const std::string& invariant) {
    return check_tla("VARIABLE s\nInit == s \\in SUBSET {0, 1, 2}\nNext == UNCHANGED s\nInv == " + invariant + '\n',
                     "INIT Init NEXT Next INVARIANT Inv")
        .verdict;
  };
  CHECK(verdict(R"(\A a \in s : 0 \in s \/ \E b \in {2 \div n : n \in s} : a * b = 2)") == "ok");
  CHECK(verdict(R"(\A a \in s : \E b \in {n + 1 : n \in s} : b = a)") == "invariant");
  CHECK(verdict(R"(\A a \in s : \E b \in {2 \div n : n \in s} : b >= 0)") == "error");
}

}  // namespace
}  // namespace fairway::testing
