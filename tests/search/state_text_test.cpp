#include "runtime/report/state_text.h"

#include <catch2/catch.hpp>
#include <random>

#include "runtime/report/phrase.h"

namespace fairway {
namespace {

std::string changes(const std::string& before, const std::string& after) {
  std::string text;
  for (const StateLine& line : change_lines({{"v", after}}, {{"v", before}}, 120)) text += line.text.substr(2) + '\n';
  return text;
}

std::string random_value(std::mt19937& random, int depth) {
  constexpr const char* kForms[][4] = {{"<<", "", ", ", ">>"},       {"{", "", ", ", "}"},
                                       {"[", "f |-> ", ", ", "]"},   {"(", "k :> ", " @@ ", ")"},
                                       {"map[", "1 := ", ", ", "]"}, {"Some(", "", ", ", ")"}};
  constexpr const char* kAtoms[] = {"7", "name", R"("a, \"]>>")", "')'", "\"größer\""};
  if (depth == 0 || random() % 5 == 0) return kAtoms[random() % 5];
  const auto& [opener, key, separator, closer] = kForms[random() % 6];
  std::string text;
  for (size_t count = random() % 6; count > 0; --count)
    text += (text.empty() ? "" : separator) + (key + random_value(random, depth - 1));
  return opener + text + closer;
}

std::string without_blanks(std::string text) {
  std::erase(text, ' ');
  return text;
}

}  // namespace

TEST_CASE("a change is named at its element") {
  CHECK(changes("(a :> [n |-> 1, m |-> 0] @@ b :> 0)", "(a :> [n |-> 2, m |-> 0] @@ b :> 0)") ==
        "* v[a].n = 2  (was 1)\n");
  CHECK(changes("{1, 2}", "{2, 3}") == "- v: 1\n+ v: 3\n");
  CHECK(changes("<<5, 6, 7>>", "<<6, 7>>") == "- v[1] = 5\n");
  CHECK(changes("<<5>>", "<<5, 6>>") == "+ v[2] = 6\n");
  CHECK(changes("{}", "{1}") == "* v = {1}  (was {})\n");
  CHECK(changes("{\"a, b\", 1}", "{\"a, c\", 1}") == "- v: \"a, b\"\n+ v: \"a, c\"\n");
  const std::string message = "[kind |-> \"request\", from |-> 1, to |-> 2]";
  CHECK(changes('(' + message + " :> 1)", '(' + message + " :> 0)") == "* v: " + message + " :> 0  (was 1)\n");
}

TEST_CASE("a change in a Dafny value is named as Dafny would") {
  CHECK(changes("map[0 := Idle, 1 := Idle]", "map[0 := Idle, 2 := Busy]") == "+ v[2] = Busy\n- v[1] = Idle\n");
  CHECK(changes("Node(log := [1, 2], term := 1)", "Node(log := [1, 3], term := 1)") == "* v.log[1] = 3  (was 2)\n");
  CHECK(changes("multiset{1}", "multiset{1, 1}") == "+ v: 1\n");
  CHECK(changes("Left(1, 2)", "Right(1, 2)") == "* v = Right(1, 2)  (was Left(1, 2))\n");
}

TEST_CASE("wrapping keeps to the width, and loses nothing") {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    const std::string value = random_value(random, 4);
    const size_t width = 60 + random() % 61;
    std::string joined;
    size_t widest = 0;
    for (const std::string& line : wrapped("    v = ", value, width)) {
      widest = std::max(widest, width_of(line));
      joined += line;
    }
    INFO(value);
    REQUIRE(widest <= width);
    REQUIRE(without_blanks(joined) == without_blanks("v = " + value));
  }
}

}  // namespace fairway
