\ "home"
\ xJ_K = 1: task J starts at time tK. loadK: the load from then on.
\ task 1: "Wäsche"
\ task 2: "007"
\ task 3: "oven, large"
\ task 4: "sauna"
\ t0: 2026-05-04 09:00
\ t1: 2026-05-04 09:30
\ t2: 2026-05-04 10:00
\ t3: 2026-05-04 10:30
\ t4: 2026-05-04 11:00
Maximize
 profit: 0 load0
  + 6.5 x1_0
  + 6.5 x1_1
  + 4.25 x2_0
  + 4 x3_0
  + 4 x3_1
  + 4 x3_2
  + 20 x4_0
  + 20 x4_1
  + 20 x4_2
  + 20 x4_3
Subject To
 once1:
  + x1_0
  + x1_1
  <= 1
 once3:
  + x3_0
  + x3_1
  + x3_2
  <= 1
 once4:
  + x4_0
  + x4_1
  + x4_2
  + x4_3
  <= 1
 carry0: load0
  - 37 x1_0
  - 37 x2_0
  - 37 x3_0
  - 90 x4_0
  = 0
 carry1: load1 - load0
  - 37 x1_1
  - 37 x3_1
  - 90 x4_1
  + 90 x4_0
  = 0
 carry2: load2 - load1
  - 37 x3_2
  - 90 x4_2
  + 37 x2_0
  + 37 x3_0
  + 90 x4_1
  = 0
 carry3: load3 - load2
  - 90 x4_3
  + 37 x1_0
  + 37 x3_1
  + 90 x4_2
  = 0
 carry4: load4 - load3
  + 37 x1_1
  + 37 x3_2
  + 90 x4_3
  = 0
Bounds
 0 <= load0 <= 37
 0 <= load1 <= 37
 0 <= load2 <= 50
 0 <= load3 <= 50
 0 <= load4 <= 0
Binaries
 x1_0
 x1_1
 x2_0
 x3_0
 x3_1
 x3_2
 x4_0
 x4_1
 x4_2
 x4_3
End
