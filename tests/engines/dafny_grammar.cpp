#include "tests/engines/dafny_grammar.h"

namespace fairway::testing {

const char* const kDafnyDefinitions = R"(
datatype Node = N0 | N1 | N2
datatype Option<T> = None | Some(value: T)
datatype Entry = Entry(term: int, data: char)
datatype Message = Stop | Request(from: Node, term: int) | Reply(from: Node, to: Node, ok: bool)
                 | Push(from: Node, term: int, entries: seq<Entry>)
datatype List = Nil | Cons(head: int, tail: List)
datatype Host = Host(count: nat, votes: set<Node>, last: Option<Entry>)
newtype Digit = d: int | 0 <= d < 10
const Nodes: set<Node> := {N0, N1, N2}
const NoInts: set<int> := {}
const NoNodes: set<Node> := {}
const NoMessages: set<Message> := {}
const NoSets: set<set<int>> := {}
const NoBag: multiset<Message> := multiset{}
const NoQueue: seq<int> := []
const NoLog: seq<Entry> := []
const NoMap: map<int, int> := map[]
const NoText: string := ""
const NoEntry: Option<Entry> := None
function Sum(l: List): int { match l case Nil => 0 case Cons(h, t) => h + Sum(t) }
function ToList(q: seq<int>): List { if |q| == 0 then Nil else Cons(q[0], ToList(q[1..])) }
function Either<T>(c: bool, a: T, b: T): T { if c then a else b }
function Half(n: nat): nat requires n % 2 == 0 { n / 2 }
function TermOf(m: Message): int { match m { case Request(_, t) => t case Push(_, t, _) => t case _ => 0 } }
)";

// clang-format off
const Grammar kDafnyGrammar = {{
  {"Bool", {"flag", "bool",
    {"false", "true"},
    {"$Bool && $Bool", "$Bool || $Bool", "($Bool ==> $Bool)", "$Bool <==> $Bool", "$Bool != $Bool",
     "0 <= $Int < $Count", "$Big > $Count", "$Node == $Node", "$Text <= $Text", "$Char < $Char", "$Other == $Other",
     "$Other != $Other", "$Int in $Ints", "$Node !in $Group", "$Msg in $Msgs", "$Msg in $Bag", "$Int in $Map",
     "$Int in $Queue", "$Ints in $Family", "$Entry in $Log", "$Char in $Text", "$Ints <= $Ints", "$Msgs < $Msgs",
     "$Group !! $Group", "$Bag <= $Bag", "$Log <= $Log", "$Queue < $Queue", "$Msg.Reply?", "$Maybe.Some?",
     "$List.Cons?", "$Pair.1", "exists #Int | #Int in $Ints :: ?Bool",
     "forall #Node: Node :: #Node in $Group ==> ?Bool",
     "forall #Msg | #Msg in $Msgs && #Msg.Request? :: #Msg.term <= $Int || ?Bool",
     "exists #Msg :: #Msg in $Bag && ?Bool", "forall #Int | 0 <= #Int < $Int % 5 :: ?Bool",
     "exists #Ints | #Ints in $Family :: ?Bool", "forall #Int | #Int in $Map :: ?Bool",
     "var #Log := $Log; forall j, k | 0 <= j < k < |#Log| :: #Log[j].term <= #Log[k].term",
     "match $Msg { case Reply(_, #Node, true) => ?Bool case _ => $Bool }", "!$Msg.ok",
     "!forall #Msg | #Msg in $Msgs :: #Msg.term > 0", "!assert $Bool; $Bool"}}},
  {"Int", {"small", "int",
    {"0", "1", "2", "3"},
    {"$Count % 4", "$Big % -4", "($Int + $Int) % 4", "3 - $Int", "$Int / 2", "(|$Group|)", "(|$Queue|) % 3",
     "$Entry.term", "TermOf($Msg)", "Sum($List) % 4", "$Pair.0", "$Digit as int % 4",
     "match $Maybe { case None => 0 case Some(#Entry) => ?Int }",
     "var #Map := $Map; if 1 in #Map then #Map[1] else 2", "!$Queue[$Int]", "!$Map[$Int]", "!$Msg.term",
     "!$List.head", "!Half($Count)", "!var #Int :| #Int in $Ints; #Int",
     "!match $Msg { case Stop => 0 case Request(_, #Int) => ?Int }"}}},
  {"Count", {"counter", "int",
    {"0", "-2", "7", "255", "65535"},
    {"$Count + 1", "$Count - $Int", "-$Count", "$Count / -3", "$Int * $Int", "(|$Log|)", "(|$Msgs|)", "(|$Bag|)",
     "(|$Map|)", "(|$Text|)", "(|$Family|)", "$Bag[$Msg]", "$Host.count as int", "$Char as int", "!$Count / $Int",
     "!$Count % $Count", "!$Count * $Count"}}},
  {"Big", {"large", "int",
    {"2147483647", "-2147483648", "4294967296", "1152921504606846975", "9007199254740993"},
    {"$Big + $Int", "-$Big", "$Big / 7", "($Big % 4294967311) * 65537", "$Count", "!$Big + $Big", "!$Big * $Count",
     "!$Big / $Count"}}},
  {"Digit", {"digit", "Digit",
    {"0 as Digit", "9 as Digit"},
    {"($Count % 10) as Digit", "$Digit / 2", "!$Digit + $Digit", "!$Count as Digit"}}},
  {"Char", {"letter", "char",
    {"'a'", "'z'", R"('\n')"},
    {"$Entry.data", "(97 + $Count % 3) as char", "!$Text[$Int]"}}},
  {"Text", {"text", "string",
    {"NoText", R"("ab")"},
    {"$Text + [$Char]", "$Text + $Text", "[$Char, 'b']", "!$Text[$Int..]", "!$Text[$Int := $Char]"}}},
  {"Node", {"owner", "Node",
    {"N0", "N1", "N2"},
    {"[N1, N2, $Node][$Count % 3]", "match $Msg { case Stop => $Node case #Msg => #Msg.from }", "!$Msg.to",
     "!var #Node :| #Node in $Group; #Node"}}},
  {"Pair", {"pair", "(int, bool)",
    {"(0, false)", "(3, true)"},
    {"($Int, $Bool)", "$Pair.(0 := $Int)"}}},
  {"Entry", {"entry", "Entry",
    {"Entry(1, 'a')"},
    {"Entry($Int, $Char)", "$Entry.(term := $Int)", "([$Entry] + $Log)[0]", "!$Log[$Int]", "!$Maybe.value"}}},
  {"Maybe", {"maybe", "Option<Entry>",
    {"NoEntry", "Some(Entry(2, 'b'))"},
    {"Some($Entry)", "$Host.last", "if $Bool then NoEntry else $Maybe"}}},
  {"Msg", {"message", "Message",
    {"Stop", "Request(N0, 0)", "Reply(N1, N2, true)"},
    {"Request($Node, $Int)", "Reply($Node, $Node, $Bool)", "Push($Node, $Int, $Log)", "!$Msg.(term := $Int)",
     "!$Msg.(from := $Node)", "!var #Msg :| #Msg in $Msgs; #Msg"}}},
  {"Msgs", {"messages", "set<Message>",
    {"NoMessages", "{Stop, Request(N1, 1)}"},
    {"$Msgs + {$Msg}", "$Msgs - {$Msg} + {$Msg, $Msg}", "$Msgs * $Msgs", "set #Msg | #Msg in $Msgs && ?Bool",
     "$Msgs + (set #Node | #Node in $Group :: ?Msg)", "set #Msg | #Msg in $Bag"}}},
  {"Bag", {"bag", "multiset<Message>",
    {"NoBag", "multiset{Stop, Stop}"},
    {"$Bag + multiset{$Msg}", "$Bag - multiset{$Msg}", "$Bag * $Bag", "multiset($Msgs)", "multiset([$Msg, $Msg])",
     "$Bag[$Msg := $Count % 3]"}}},
  {"Ints", {"numbers", "set<int>",
    {"NoInts", "{1}", "{0, 2, 3}"},
    {"$Ints + $Ints", "$Ints * $Ints", "$Ints - $Ints", "{$Int, $Int}", "set #Int | #Int in $Ints && ?Bool",
     "set #Int | 0 <= #Int < $Int % 5 :: ?Int", "$Map.Keys", "$Map.Values", "set #Int | #Int in $Queue",
     "set #Msg | #Msg in $Msgs :: TermOf(#Msg)", "!{$Big}"}}},
  {"Family", {"family", "set<set<int>>",
    {"NoSets", "{NoInts}", "{{1}, {0, 2}}"},
    {"$Family + {$Ints}", "$Family - {$Ints}", "set #Ints | #Ints in $Family :: #Ints + {$Int}",
     "set #Ints: set<int> | #Ints <= $Ints * {0, 1, 2}"}}},
  {"Group", {"group", "set<Node>",
    {"NoNodes", "Nodes", "{N1}"},
    {"$Group + {$Node}", "$Group - {$Node}", "set #Node: Node | ?Bool", "$Host.votes", "$Hosts.Keys"}}},
  {"Map", {"table", "map<int, int>",
    {"NoMap", "map[2 := 1]", "map[1 := 3]"},
    {"$Map[$Int := $Int]", "$Map - {$Int}", "$Map + $Map", "map #Int | #Int in $Ints :: ?Int",
     "map[$Int := $Int, $Int := $Int]", "$Map[$Big := 1]"}}},
  {"Queue", {"queue", "seq<int>",
    {"NoQueue", "[1, 2]"},
    {"$Queue + [$Int]", "$Queue + $Queue", "[$Int, $Int]", "seq($Int % 4, #Int => ?Int)",
     "var #Queue := $Queue; if |#Queue| > 0 then #Queue[1..] else #Queue", "!$Queue[1..]", "!$Queue[$Int..$Count]",
     "!$Queue[$Int := $Int]", "!$Queues[$Int]"}}},
  {"Queues", {"queues", "seq<seq<int>>",
    {"[NoQueue, NoQueue]", "[[1], NoQueue, [2, 3]]"},
    {"$Queues[$Count % 2 := $Queue]", "$Queues + [$Queue]",
     "var #Queues := $Queues; #Queues[0 := #Queues[1] + [$Int]]"}}},
  {"Log", {"log", "seq<Entry>",
    {"NoLog", "[Entry(1, 'b')]"},
    {"$Log + [$Entry]", "$Log + $Log", "var #Log := $Log; #Log[..|#Log| / 2]",
     "match $Msg { case Push(_, _, #Log) => ?Log case _ => $Log }", "!$Msg.entries", "!$Log[$Int := $Entry]"}}},
  {"List", {"list", "List",
    {"Nil", "Cons(1, Nil)"},
    {"Cons($Int, $List)", "ToList($Queue)", "match $List { case Cons(_, #List) => ?List case Nil => Nil }",
     "!$List.tail", "!$List.(head := $Int)"}}},
  {"Host", {"host", "Host",
    {"Host(0, NoNodes, NoEntry)"},
    {"Host($Count % 4, $Group, $Maybe)", "var #Host := $Host; #Host.(count := #Host.count + 1)",
     "$Host.(votes := $Group, last := $Maybe)", "!$Hosts[$Node]", "!$Host.(count := $Count)"}}},
  {"Hosts", {"hosts", "map<Node, Host>",
    {"map n | n in Nodes :: Host(0, {n}, NoEntry)", "map[N1 := Host(1, NoNodes, NoEntry)]"},
    {"$Hosts[$Node := $Host]", "$Hosts - {$Node}", "map #Node | #Node in $Group :: ?Host",
     "var #Hosts := $Hosts; map n | n in #Hosts :: #Hosts[n].(votes := #Hosts[n].votes + {$Node})"}}},
  },
  {"if $Bool then $Same else $Same", "var #Other := $Other; ?Same", "Either($Bool, $Same, $Same)",
   "($Same, $Other).0"}};
// clang-format on

}  // namespace fairway::testing
