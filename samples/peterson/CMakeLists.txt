fairway_add_checker(peterson SPEC Peterson.tla TEST DISTINCT 20)
fairway_add_checker(peterson_broken SPEC Peterson.tla CONFIG Broken.cfg TEST EXPECT invariant VIOLATED MutualExclusion)
