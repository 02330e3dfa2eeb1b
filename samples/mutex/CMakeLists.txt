include(../expect.cmake)

fairway_add_checker(mutex SPEC Core.tla TEST DISTINCT 127)
fairway_add_checker(mutex_as_published SPEC Core.tla CONFIG AsPublished.cfg TEST EXPECT invariant VIOLATED ReleaseIsPossible)

fairway_expect(mutex/tie property SAYS LockStaysPut ARGS check Core.tla --config Tie.cfg)
fairway_expect(mutex/tie_mended ok DISTINCT 127 ARGS check Core.tla --config TieMended.cfg)
fairway_expect(mutex/forgetful property SAYS "EXPECTS.*c = a" ARGS check Core.tla --config Forgetful.cfg)
fairway_expect(mutex/starved property SAYS "LEADS_TO.*c = b" ARGS check Core.tla --config Starved.cfg)
fairway_expect(mutex/proxy ok DISTINCT 6 ARGS check Proxy.tla)
fairway_expect(mutex/two_inside invariant SAYS MutualExclusion ARGS check System.tla --config TwoInside.cfg)
fairway_expect(mutex/no_refinement property SAYS RefinesProxy ARGS check System.tla --config NoRefinement.cfg)
fairway_expect(mutex/refinement ok ARGS check System.tla)
