Relations, given as functions from pairs to booleans, and graphs, given as records with the sets `node` and `edge`.

---- MODULE Relation ----
EXTENDS Naturals, FiniteSets
IsReflexiveUnder(R(_, _), S) == \A a \in S : R(a, a)
IsIrreflexiveUnder(R(_, _), S) == ~ \E a \in S : R(a, a)
IsSymmetricUnder(R(_, _), S) == \A a, b \in S : R(a, b) => R(b, a)
IsAsymmetricUnder(R(_, _), S) == \A a, b \in S : R(a, b) => ~R(b, a)
IsAntiSymmetricUnder(R(_, _), S) == \A a, b \in S : (a # b /\ R(a, b)) => ~R(b, a)
IsTransitiveUnder(R(_, _), S) == \A a, b \in S : R(a, b) => \A c \in S : R(b, c) => R(a, c)
LOCAL ComparesAll(R(_, _), S) == \A a, b \in S : a = b \/ R(a, b) \/ R(b, a)
IsStrictlyPartiallyOrderedUnder(R(_, _), S) == IsAsymmetricUnder(R, S) /\ IsTransitiveUnder(R, S)
IsPartiallyOrderedUnder(R(_, _), S) == IsReflexiveUnder(R, S) /\ IsAntiSymmetricUnder(R, S) /\ IsTransitiveUnder(R, S)
IsStrictlyTotallyOrderedUnder(R(_, _), S) == IsStrictlyPartiallyOrderedUnder(R, S) /\ ComparesAll(R, S)
IsTotallyOrderedUnder(R(_, _), S) == IsPartiallyOrderedUnder(R, S) /\ ComparesAll(R, S)

IsReflexive(R, S) == IsReflexiveUnder(LAMBDA a, b : R[a, b], S)
IsIrreflexive(R, S) == IsIrreflexiveUnder(LAMBDA a, b : R[a, b], S)
IsSymmetric(R, S) == IsSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAsymmetric(R, S) == IsAsymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAntiSymmetric(R, S) == IsAntiSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsTransitive(R, S) == IsTransitiveUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyPartiallyOrdered(R, S) == IsStrictlyPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsPartiallyOrdered(R, S) == IsPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyTotallyOrdered(R, S) == IsStrictlyTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsTotallyOrdered(R, S) == IsTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)

LOCAL Joined(R, S) == _transitive_closure(S, {pair \in S \X S : R[pair]})
TransitiveClosure(R, S) == LET joined == Joined(R, S) IN [pair \in S \X S |-> pair \in joined]
ReflexiveTransitiveClosure(R, S) == LET joined == Joined(R, S) IN [a, b \in S |-> a = b \/ <<a, b>> \in joined]
IsConnected(R, S) == FALSE \notin _values(ReflexiveTransitiveClosure(R, S))
====

---- MODULE Graphs ----
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation
LOCAL Graph(nodes, edges) == [node |-> nodes, edge |-> edges]
EmptyGraph == Graph({}, {})
Graphs(S) == {Graph(S, edges) : edges \in SUBSET (S \X S)}
Transpose(G) == Graph(G.node, {<<to, from>> : <<from, to>> \in G.edge})
GraphUnion(G, H) == Graph(G.node \cup H.node, G.edge \cup H.edge)
IsDirectedGraph(G) == DOMAIN G = {"node", "edge"} /\ G.edge \subseteq G.node \X G.node
IsUndirectedGraph(G) == IsDirectedGraph(G) /\ Transpose(G) = G
DirectedSubgraph(G) ==
  UNION {{Graph(nodes, edges) : edges \in SUBSET (G.edge \cap (nodes \X nodes))} : nodes \in SUBSET G.node}
UndirectedSubgraph(G) == {part \in DirectedSubgraph(G) : Transpose(part) = part}

Successors(G, n) == {to \in G.node : <<n, to>> \in G.edge}
Predecessors(G, n) == {from \in G.node : <<from, n>> \in G.edge}
AllSuccessors(G, S) == {to \in G.node : \E n \in S : <<n, to>> \in G.edge}
AllPredecessors(G, S) == {from \in G.node : \E n \in S : <<from, n>> \in G.edge}
OutDegree(G, n) == Cardinality(Successors(G, n))
InDegree(G, n) == Cardinality(Predecessors(G, n))
Roots(G) == G.node \ AllSuccessors(G, G.node)
Leaves(G) == G.node \ AllPredecessors(G, G.node)
Descendants(G, n) == _reachable_nodes(n, G.node, G.edge)
LOCAL Backwards(edges) == {<<edge[2], edge[1]>> : edge \in {edge \in edges : _is_sequence(edge) /\ _length(edge) = 2}}
Ancestors(G, n) == _reachable_nodes(n, G.node, Backwards(G.edge))

Path(G) == {walk \in Seq(G.node) : Len(walk) > 0 /\ \A i \in 2..Len(walk) : <<walk[i - 1], walk[i]>> \in G.edge}
SimplePath(G) == _simple_paths(G.node, G.edge)
AreConnectedIn(from, to, G) == from \in G.node /\ (from = to \/ to \in Descendants(G, from))
ConnectionsIn(G) == ReflexiveTransitiveClosure([pair \in G.node \X G.node |-> pair \in G.edge], G.node)
IsStronglyConnected(G) ==
  G.node = {} \/ LET n == CHOOSE n \in G.node : TRUE IN G.node \subseteq {n} \cup (Descendants(G, n) \cap Ancestors(G, n))
HasCycle(G) == \E n \in G.node : n \in Descendants(G, n)
IsDag(G) == IsDirectedGraph(G) /\ \A n \in G.node : n \notin Descendants(G, n)

\* The edges point towards the root.
IsTreeWithRoot(G, root) ==
  /\ IsDirectedGraph(G)
  /\ Leaves(G) = {root}
  /\ Cardinality(G.edge) + 1 = Cardinality(G.node)
  /\ Ancestors(G, root) = G.node \ {root}
IsBipartiteWithPartitions(G, left, right) ==
  /\ \A n \in left : n \notin right
  /\ G.node \subseteq left \cup right
  /\ G.edge \subseteq (left \X right) \cup (right \X left)
====

---- MODULE UndirectedGraphs ----
\* An edge is the set of its ends.
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL Arcs(G) == UNION {{<<a, b>> \in ends \X ends : {a, b} = ends} : ends \in G.edge}
LOCAL Component(G, n) == {n} \cup _reachable_nodes(n, G.node, Arcs(G))
LOCAL HasEdgesOfSize(G, sizes) ==
  DOMAIN G = {"node", "edge"} /\ \A ends \in G.edge : ends \subseteq G.node /\ _cardinality(ends) \in sizes

UndirectedGraphs(S) == {[node |-> S, edge |-> edges] : edges \in SUBSET {{a, b} : a, b \in S}}
IsUndirectedGraph(G) == HasEdgesOfSize(G, {1, 2})
IsLoopFreeUndirectedGraph(G) == HasEdgesOfSize(G, {2})
UndirectedSubgraph(G) ==
  UNION {{[node |-> nodes, edge |-> edges] : edges \in SUBSET {ends \in G.edge : ends \subseteq nodes}} :
         nodes \in SUBSET G.node}
Path(G) == {walk \in Seq(G.node) : Len(walk) > 0 /\ \A i \in 2..Len(walk) : {walk[i - 1], walk[i]} \in G.edge}
SimplePath(G) == _simple_paths(G.node, Arcs(G))
AreConnectedIn(from, to, G) == from \in G.node /\ to \in Component(G, from)
ConnectedComponents(G) == {Component(G, n) : n \in G.node}
IsStronglyConnected(G) == _cardinality(ConnectedComponents(G)) = 1
====
