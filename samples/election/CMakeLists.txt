include(../expect.cmake)

fairway_expect(election/safe ok DISTINCT 117 ARGS check Election.tla)
fairway_expect(election/forgetful invariant ARGS check Election.tla --config Forgetful.cfg)
