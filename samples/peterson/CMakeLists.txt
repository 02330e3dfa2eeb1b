include(../expect.cmake)

fairway_add_checker(peterson SPEC Peterson.tla TEST DISTINCT 20)
fairway_add_checker(peterson_broken SPEC Peterson.tla CONFIG Broken.cfg TEST EXPECT invariant VIOLATED MutualExclusion)

fairway_expect(peterson/tla/starvation ok DISTINCT 20 ARGS check Peterson.tla --config Fair.cfg)
fairway_expect(peterson/tla/progress ok DISTINCT 20 ARGS check Peterson.tla --config Progress.cfg)
fairway_expect(peterson/tla/unfair property ARGS check Peterson.tla --config Unfair.cfg)
fairway_expect(peterson/dafny/safe ok DISTINCT 20 ARGS check peterson_lock.dfy)
fairway_expect(peterson/dafny/broken invariant ARGS check peterson_lock.dfy --config DafnyBroken.cfg)
fairway_expect(peterson/dafny/fair ok DISTINCT 20 ARGS check peterson_lock.dfy --config DafnyFair.cfg)
fairway_expect(peterson/compare ok DISTINCT 20 ARGS compare Peterson.tla peterson_lock.dfy)

fairway_add_checker(peterson_algorithm SPEC Algorithm.tla TEST DISTINCT 20)
fairway_expect(peterson/pluscal/broken invariant ARGS check Algorithm.tla --config AlgorithmBroken.cfg)
foreach(twin Peterson.tla peterson_lock.dfy)
  fairway_expect(peterson/pluscal/${twin} ok DISTINCT 20 ARGS compare Algorithm.tla ${twin})
endforeach()

foreach(model Overtaking.tla peterson_lock.dfy)
  fairway_expect(peterson/${model}/passed_once ok ARGS check ${model} --config Overtaking.cfg)
  fairway_expect(peterson/${model}/never_passed invariant ARGS check ${model} --config NeverPassed.cfg)
endforeach()

foreach(model Peterson.tla peterson_lock.dfy)
  fairway_expect(peterson/${model}/inductive ok DISTINCT 46
    ARGS induct ${model} --invariant Inductive --implies MutualExclusion)
  fairway_expect(peterson/${model}/too_weak invariant SAYS "Enter.*consecution"
    ARGS induct ${model} --invariant MutualExclusion)
endforeach()
