(* Every rounded decision of the hardened build is cautious, so the safety theorem covers it.
   Errors are counted in units of u V, or of u V^2 for squares. *)
Require Export Link Rounding.

Section Doubles.
Variables (g : parameters) (count : nat) (least_step : R).
#[local] Instance plane : world := world_of g count least_step norm_2.
Hypotheses (ok : sensible) (ranged : in_range).
#[local] Instance plane_setting : setting plane := setting_2 g count least_step ok.
Notation V := (V g).
Notation inner := (V - rho).
Notation outer := (V - rho / 2).
Notation span := (Rmax (extent g) V).

Lemma scales : 1 / 2 ^ 200 <= V <= span /\ 1 / 2 ^ 245 <= stop_radius <= rho / 2 /\ 4 * rho <= V /\
  1 / 2 ^ 500 <= V * V.
Proof.
  destruct ranged as (? & _ & ?). pose proof radii. pose proof (Rmax_r (extent g) V).
  pose proof (square_is_not_tiny V).
  change given with g in *. assert (0 <= INR n * span) by (apply Rmult_le_pos; [apply pos_INR|lra]).
  lra.
Qed.

(** * The constants *)

Lemma rho_error : rho - u * rho <= hardened_rho g <= rho + u * rho.
Proof.
  pose proof scales. replace (hardened_rho g) with (rounded rho); [apply rounded_error; lra|].
  unfold hardened_rho, rho. change given with g.
  pose proof (rounded_monotone (V / 4) (V - D g)). pose proof (rounded_monotone (V - D g) (V / 4)).
  destruct (min_cases (V / 4) (V - D g)) as [[? ->]|[? ->]]; [rewrite Rmin_left|rewrite Rmin_right];
    auto.
Qed.

Lemma cap_error : rho / 2 - 101 / 100 * u * rho <= hardened_cap g <= rho / 2 + 101 / 100 * u * rho.
Proof.
  pose proof scales. pose proof rho_error.
  pose proof (rounded_error (hardened_rho g / 2) (101 / 200 * rho)). unfold hardened_cap. lra.
Qed.

Lemma inner_error : - (6 / 5 * u * V) <= hardened_inner g - inner <= 6 / 5 * u * V.
Proof.
  pose proof scales. pose proof rho_error.
  pose proof (rounded_error (V - hardened_rho g) (V - 99 / 100 * rho)). unfold hardened_inner. lra.
Qed.

Lemma outer_error : - (6 / 5 * u * V) <= hardened_outer g - outer <= 6 / 5 * u * V.
Proof.
  pose proof scales. pose proof cap_error.
  pose proof (rounded_error (V - hardened_cap g) (V - 49 / 100 * rho)). unfold hardened_outer. lra.
Qed.

Lemma guard_error : 39 / 10 * u * span <= hardened_guard g <= 41 / 10 * u * span.
Proof.
  pose proof scales. pose proof (rounded_error (1 / 2 ^ 51 * span) (1 / 2 ^ 51 * span)).
  unfold hardened_guard. lra.
Qed.

Lemma stuck_error : 15 * u * span <= hardened_stuck g <= 17 * u * span.
Proof.
  pose proof scales. pose proof guard_error.
  pose proof (rounded_error (4 * hardened_guard g) (17 * u * span)). unfold hardened_stuck. lra.
Qed.

(* Near the corner p1, a root magnifies errors by this. *)
Definition steepness := sqrt (V / rho).
Lemma steepness_is : 2 <= steepness /\ steepness * steepness * rho = V.
Proof.
  pose proof scales. assert (ratio : V / rho * rho = V) by (field; lra).
  assert (4 <= V / rho) by nra.
  split; [apply sqrt_at_least; lra|]. unfold steepness. rewrite sqrt_sqrt; lra.
Qed.

Lemma arc_is_large : 20 * u * (V * steepness) <= hardened_arc g.
Proof.
  pose proof scales. pose proof rho_error. destruct steepness_is as [? squared].
  set (s := steepness) in *.
  assert (4 <= s * s) by nra. assert (V <= V * s) by nra.
  assert (99 / 100 * (s * s) <= V / hardened_rho g).
  { apply (Rmult_le_reg_r (hardened_rho g)); [lra|].
    replace (V / hardened_rho g * hardened_rho g) with V by (field; lra). nra. }
  pose proof (rounded_at_least (V / hardened_rho g) (99 / 100 * (s * s)) (s * s)).
  pose proof (sqrt_at_least (rounded (V / hardened_rho g)) (9 / 10 * s)).
  assert (8 / 10 * s <= rounded (sqrt (rounded (V / hardened_rho g)))).
  { pose proof (rounded_at_least (sqrt (rounded (V / hardened_rho g))) (9 / 10 * s) s). lra. }
  assert (30 * u * V <= rounded (1 / 2 ^ 48 * V))
    by (pose proof (rounded_error (1 / 2 ^ 48 * V) (1 / 2 ^ 48 * V)); lra).
  unfold hardened_arc. eapply Rle_trans;
    [|apply (rounded_at_least _ (30 * u * V * (8 / 10 * s)) (24 * u * (V * s)))];
    [|apply Rmult_le_compat|..]; lra.
Qed.

(** * One neighbour *)

Lemma no_robot_of_R_is_missed a c : in_R (pt a c) ->
  let wide_outer := rounded (hardened_outer g + hardened_edge g) in
  Rabs (rounded a) <= rounded (hardened_inner g + hardened_edge g) /\
  rounded (rounded (rounded a * rounded a) + rounded (rounded c * rounded c))
    <= rounded (wide_outer * wide_outer).
Proof.
  intros (across_a & across_c & near) wide_outer. cbn [px py] in *. change given with g in *.
  pose proof scales.
  assert (- inner <= a <= inner /\ - inner <= c <= inner) by (clear near; piecewise).
  clear across_a across_c.
  apply norm_2_within in near; [|lra]. pose proof inner_error. pose proof outer_error.
  assert (79 / 10 * u * V <= hardened_edge g)
    by (pose proof (rounded_error (1 / 2 ^ 50 * V) (1 / 2 ^ 50 * V)); unfold hardened_edge; lra).
  pose proof (rounded_error a V ltac:(lra) ltac:(lra)).
  pose proof (rounded_error c V ltac:(lra) ltac:(lra)). split.
  { pose proof (rounded_at_least (hardened_inner g + hardened_edge g) (inner + 6 * u * V) (2 * V)).
    apply Rabs_le. lra. }
  apply rounded_monotone. assert (widened : outer + 56 / 10 * u * V <= wide_outer).
  { pose proof (rounded_at_least (hardened_outer g + hardened_edge g) (outer + 67 / 10 * u * V)
      (11 / 10 * V)). unfold wide_outer. lra. }
  pose proof (square_error a (rounded a) V ltac:(lra) ltac:(lra) ltac:(lra)).
  pose proof (square_error c (rounded c) V ltac:(lra) ltac:(lra) ltac:(lra)).
  assert (7 / 8 * (V * V) <= outer * V) by nra.
  assert (positive : 0 <= outer + 56 / 10 * u * V) by lra.
  pose proof (Rmult_le_compat _ _ _ _ positive positive widened widened). lra.
Qed.

Definition rounded_chord r y :=
  rounded (sqrt (Rmax 0 (rounded (rounded (r * r) - rounded (y * y))))).

Lemma chord_squared r y : 0 <= chord r y /\ r * r - y * y <= chord r y * chord r y.
Proof.
  split; [apply sqrt_pos|]. cbn. unfold chord_2. rewrite sqrt_sqrt; [apply Rmax_r|apply Rmax_l].
Qed.

(* The root in use is at least the corner's, and so is not arbitrarily steep. *)
Lemma chord_error r y r' y' root : 0 <= r <= V -> - V <= y <= V ->
  - (6 / 5 * u * V) <= r' - r <= 6 / 5 * u * V -> - (6 / 5 * u * V) <= y' - y <= 6 / 5 * u * V ->
  chord outer inner <= root <= V -> chord r y <= root ->
    rounded_chord r' y' <= root + 6 * u * (V * steepness).
Proof.
  intros. pose proof scales. destruct steepness_is as [? squared]. set (s := steepness) in *.
  destruct (chord_squared outer inner), (chord_squared r y).
  assert (r * r - y * y <= root * root <= V * V) by nra. assert (2 * V <= V * s) by nra.
  assert (cornered : 81 / 100 * (rho * V) <= root * root) by nra.
  assert (9 / 10 * V <= root * s).
  { apply Rsqr_incr_0_var; [|apply Rmult_le_pos; lra]. unfold Rsqr.
    apply (Rmult_le_compat_r (s * s)) in cornered; [|nra].
    apply (f_equal (Rmult V)) in squared. lra. }
  assert (9 / 10 * (V * V) <= root * s * V) by nra.
  assert (0 <= V * s * (V * s)) by apply Rle_0_sqr.
  pose proof (square_error r r' V ltac:(lra) ltac:(lra) ltac:(lra)).
  pose proof (square_error y y' V ltac:(lra) ltac:(lra) ltac:(lra)).
  assert (0 <= root * root) by apply Rle_0_sqr.
  pose proof (rounded_at_most (rounded (r' * r') - rounded (y' * y'))
    (root * root + 7 * u * (V * V)) (11 / 10 * (V * V))).
  eapply Rle_trans; [apply (rounded_at_most _ (root + 5 * u * (V * s)) (V * s))|]; try lra.
  apply sqrt_at_most; [lra|]. apply Rmax_lub; lra.
Qed.

Definition rounded_leash radius a c := rounded (rounded a +
  rounded (Rmin (hardened_inner g)
    (Rmax (hardened_corner g) (rounded_chord radius (rounded c))) - hardened_arc g)).

Lemma leash_error a c : in_R (pt a c) -> a < 0 ->
  rounded_leash (if Rlt_dec 0 c then hardened_inner g else hardened_outer g) a c
    <= a + reach c + 4 * u * V.
Proof.
  intros (? & ? & _) ?. cbn [px py] in *. pose proof (reach_is_wide c) as wide. unfold reach in *.
  change given with g in *. pose proof scales.
  assert (- inner <= a /\ - inner <= c <= inner) as [? ?] by (clear wide; piecewise).
  set (radius := if Rlt_dec 0 c then inner else outer) in *.
  set (radius' := if Rlt_dec 0 c then _ else _).
  pose proof inner_error. pose proof outer_error. pose proof arc_is_large.
  destruct steepness_is as [? _].
  assert (0 <= radius <= V /\ - (6 / 5 * u * V) <= radius' - radius <= 6 / 5 * u * V) as [? ?]
    by (unfold radius, radius'; destruct (Rlt_dec 0 c); lra).
  pose proof (Rmax_l (chord outer inner) (chord radius c)).
  pose proof (Rmax_r (chord outer inner) (chord radius c)).
  assert (short_chord : forall r y, 0 <= r <= V -> chord r y <= V) by (intros; apply sqrt_at_most;
    [lra|apply Rmax_lub; nra]).
  assert (Rmax (chord outer inner) (chord radius c) <= V) by (apply Rmax_lub; apply short_chord;
    lra).
  set (root := Rmax (chord _ _) _) in *. clearbody root radius radius'.
  pose proof (rounded_error a V ltac:(lra) ltac:(lra)).
  pose proof (rounded_error c V ltac:(lra) ltac:(lra)).
  assert (2 * V <= V * steepness) by nra.
  assert (roots : Rmax (hardened_corner g) (rounded_chord radius' (rounded c))
    <= root + 6 * u * (V * steepness)).
  { apply Rmax_lub; [apply (chord_error outer inner)|apply (chord_error radius c)]; lra. }
  unfold rounded_leash. set (root' := Rmax (hardened_corner g) _) in *. clearbody root'.
  pose proof (Rmin_l inner root).
  assert (shortened : Rmin (hardened_inner g) root' - hardened_arc g <= Rmin inner root).
  { pose proof (Rmin_l (hardened_inner g) root'). pose proof (Rmin_r (hardened_inner g) root').
    apply Rmin_glb; lra. }
  apply (rounded_at_most _ _ V) in shortened; [|lra..].
  eapply Rle_trans; [apply (rounded_at_most _ (a + Rmin inner root + 2 * u * V) (2 * V))|]; lra.
Qed.

Notation steps := (hardened_surveyor g).

Lemma observe_lowers axis seen q : room axis (observe steps seen q) <= room axis seen.
Proof.
  destruct axis; cbn; unfold hardened_observe_right, hardened_observe_up;
    repeat destruct (Rlt_dec _ _); first [apply Rle_refl|apply Rmin_l].
Qed.

Lemma observe_limits axis seen q : keeps_sign (px q) -> keeps_sign (py q) ->
  room axis seen <= hardened_cap g ->
  room axis (observe steps seen (round_point q))
    <= limit (along axis q) (across axis q) + 4 * u * V.
Proof.
  intros sign_x sign_y capped. pose proof (observe_lowers axis seen (round_point q)).
  pose proof cap_error. pose proof scales.
  destruct (limit_cases (along axis q) (across axis q))
    as [(ahead & level & ->)|[(behind & inside & ->)|(_ & _ & ->)]]; [| |lra].
  - apply Rmin_case_strong; intros ?; [lra|].
    pose proof (rounded_error (along axis q) V ltac:(lra) ltac:(lra)).
    enough (room axis (observe steps seen (round_point q)) <= rounded (along axis q)) by lra.
    clear - sign_x sign_y ahead level.
    unfold keeps_sign in *. destruct axis; cbn in *;
      unfold hardened_observe_right, hardened_observe_up; cbn [px py round_point];
      repeat (destruct (Rlt_dec _ _); try tauto; try lra); apply Rmin_r.
  - apply Rmin_case; [lra|]. pose proof (leash_error _ _ inside behind) as leashed.
    pose proof (Rmax_l 0 (along axis q + reach (across axis q))).
    pose proof (Rmax_r 0 (along axis q + reach (across axis q))).
    set (leash := rounded_leash _ _ _) in leashed.
    enough (room axis (observe steps seen (round_point q)) <= 0 \/
      room axis (observe steps seen (round_point q)) <= leash) by lra.
    pose proof (no_robot_of_R_is_missed _ _ inside) as one.
    pose proof (no_robot_of_R_is_missed _ _ (in_R_swap _ inside)) as other.
    unfold leash. clear - sign_x sign_y one other behind. unfold keeps_sign in *.
    destruct axis; cbn in *; unfold hardened_observe_right, hardened_observe_up;
      cbn [px py round_point];
      repeat match goal with |- context [Rlt_dec ?a ?b] => destruct (Rlt_dec a b);
        try (exfalso; lra) end;
      first [left; apply Rmin_r|right; apply Rmin_r].
Qed.

(** * The whole snapshot *)

Variable snapshot : list point.
Let seen := survey_of steps (map round_point snapshot).

Lemma rounded_box : is_bounding_box (low_of seen) (high_of seen)
  (map round_point (origin :: snapshot)).
Proof.
  cbn [map]. replace (round_point origin) with origin by (unfold round_point; cbn;
    now rewrite rounded_zero).
  apply survey_has_the_box. split; [cbn|intros; cbn]; tauto.
Qed.

Lemma rounded_room axis : (forall q, In q snapshot -> keeps_sign (px q) /\ keeps_sign (py q)) ->
  room axis seen <= hardened_cap g /\
  forall q, In q snapshot -> room axis seen <= limit (along axis q) (across axis q) + 4 * u * V.
Proof.
  unfold seen, survey_of. clear seen.
  induction snapshot as [|p rest earlier] using rev_ind; intros signs.
  { split; [destruct axis; apply Rle_refl|intros ? []]. }
  rewrite map_app, fold_left_app. cbn [map fold_left].
  destruct earlier as [capped limited]; [auto using in_or_app|].
  set (before := fold_left _ _ _) in *. pose proof (observe_lowers axis before (round_point p)).
  split; [lra|].
  intros q there. destruct (signs q there), (in_app_or _ _ _ there) as [?%limited|[->|[]]];
    [lra|now apply observe_limits].
Qed.

Definition rounded_step room :=
  if Rlt_dec room (hardened_stuck g) then 0 else rounded (rounded (room / 2) - hardened_guard g).

Lemma steps_on_one_axis step : hardened_decide g seen = Move step ->
  (px step = 0 \/ py step = 0) /\ forall axis, along axis step = 0 \/
    along axis step = rounded_step (clipped axis seen).
Proof.
  intros [= <-]. unfold hardened_move_x, hardened_move_y, rounded_step, clipped.
  split; [|intros [|]]; cbn; each_branch;
    auto; rewrite ?Rmin_left in * by lra; rewrite ?Rmin_right in * by lra; auto; lra.
Qed.

Lemma step_error from room : rounded from = from -> - span <= from <= span ->
  room <= hardened_cap g ->
  let moved := rounded (from + rounded_step room) - from in moved = 0 \/
    0 <= moved <= room / 2 - 2 * u * V.
Proof.
  intros is_double ? ?. unfold rounded_step.
  destruct (Rlt_dec _ _); cbv zeta; [rewrite Rplus_0_r; lra|right].
  pose proof scales. pose proof cap_error. pose proof guard_error. pose proof stuck_error.
  pose proof (rounded_error (room / 2) (span / 8) ltac:(lra) ltac:(lra)).
  pose proof (rounded_error (rounded (room / 2) - hardened_guard g)
    (span / 8) ltac:(lra) ltac:(lra)).
  set (step := rounded (_ - _)) in *.
  pose proof (rounded_error (from + step) (9 / 8 * span) ltac:(lra) ltac:(lra)). lra.
Qed.

Lemma rounded_move_is_allowed P step m : (forall q, In q (origin :: snapshot) ->
  round_point (shift P q) = shift P q) ->
  norm_inf (px P) (py P) <= extent g -> hardened_decide g seen = Move step ->
    shift P m = round_point (shift P step) ->
  allowed snapshot m.
Proof.
  intros doubles [? ?]%norm_inf_within [one_axis stepped]%steps_on_one_axis [= landed_x landed_y].
  pose proof scales.
  pose proof (doubles origin (or_introl eq_refl)) as [= double_x double_y].
  rewrite Rplus_0_r in double_x, double_y.
  assert (signs : forall q, In q snapshot -> keeps_sign (px q) /\ keeps_sign (py q)).
  { intros q there. pose proof (doubles q (or_intror there)) as [= ? ?].
    eauto using difference_keeps_sign. }
  assert (moved : forall axis, along axis m = 0 \/
    0 <= along axis m <= clipped axis seen / 2 - 2 * u * V).
  { intros axis. replace (along axis m)
      with (rounded (along axis P + along axis step) - along axis P) by (destruct axis; cbn; lra).
    destruct (stepped axis) as [-> | ->]; [rewrite Rplus_0_r; destruct axis; cbn; lra|].
    apply step_error.
    - now destruct axis.
    - pose proof (Rmax_l (extent g) V). pose proof (abs_cases (along axis P)).
      destruct axis; cbn in *; lra.
    - eapply Rle_trans; [apply Rmin_l|now apply rounded_room]. }
  assert (limited : forall axis q, In q snapshot ->
    along axis m <= limit (along axis q) (across axis q) / 2).
  { intros axis q ?%(rounded_room axis signs).
    pose proof (limit_range (along axis q) (across axis q)).
    pose proof (Rmin_l _ _ : clipped axis seen <= _). specialize (moved axis). lra. }
  assert (capped : forall axis, 0 <= along axis m <= rho / 4).
  { intros axis. destruct (rounded_room axis signs) as [? _]. pose proof cap_error.
    pose proof (Rmin_l _ _ : clipped axis seen <= _). specialize (moved axis). lra. }
  split; [|split].
  - pose proof (capped true). pose proof (capped false). unfold short.
    destruct one_axis as [still|still]; rewrite still, Rplus_0_r in *; coordinates; lra.
  - intros q there. exact (conj (limited true q there) (limited false q there)).
  - intros axis. destruct (moved axis) as [still|?];
      [exists origin; split; [now left|rewrite still; destruct axis; cbn; lra]|].
    destruct (proj2 (proj2 rounded_box axis)) as (? & (q & <- & ?)%in_map_iff & farthest). exists q.
    split; [assumption|].
    pose proof (Rmin_r _ _ : clipped axis seen <= _). pose proof (capped axis). apply Rnot_lt_le.
    intros near.
    pose proof (rounded_at_most (along axis q) (2 * along axis m) V).
    destruct axis; cbn [along round_point px py] in *; lra.
Qed.

(** * The stop rule *)

Lemma diagonal_error width height : 0 <= width -> 0 <= height ->
  stop_radius / 2 <= norm_2 width height ->
  norm_2 width height * (1 - 10 * u) <=
  rounded (sqrt (rounded (rounded (rounded width * rounded width) +
                          rounded (rounded height * rounded height)))).
Proof.
  intros. pose proof scales. destruct (norm_2_squared width height).
  set (d := norm_2 width height) in *. clearbody d.
  assert (width <= d /\ height <= d) as [? ?] by (split; apply Rsqr_incr_0_var; unfold Rsqr; nra).
  pose proof (square_is_not_tiny d ltac:(lra)).
  pose proof (rounded_error width d ltac:(lra) ltac:(lra)).
  pose proof (rounded_error height d ltac:(lra) ltac:(lra)).
  pose proof (square_error width (rounded width) d ltac:(lra) ltac:(lra) ltac:(lra)).
  pose proof (square_error height (rounded height) d ltac:(lra) ltac:(lra) ltac:(lra)).
  eapply Rle_trans; [|apply (rounded_at_least _ (d * (1 - 9 * u)) d)]; try lra.
  apply sqrt_at_least; [lra|].
  eapply Rle_trans; [|apply (rounded_at_least _ (d * d * (1 - 7 * u)) (d * d))]; lra.
Qed.

Lemma stop_error : hardened_stop g <= stop_radius * (1 + 3 * u).
Proof.
  pose proof scales. pose proof cap_error. pose proof (Rmin_l _ _ : hardened_stop g <= _).
  pose proof (Rmin_r _ _ : hardened_stop g <= _).
  pose proof (min_cases (epsilon g) (rho / 2) : _ /\ stop_radius = _ \/ _ /\ stop_radius = _). lra.
Qed.

Lemma slope_is_slight ahead : 0 <= ahead <= INR n ->
  rounded (hardened_rank g * ahead) <= stop_radius / 2 ^ 12.
Proof.
  intros. pose proof scales. pose proof stuck_error. pose proof stop_error.
  destruct ranged as (_ & ? & load). change given with g in load.
  pose proof (rounded_at_most (1 / 2 ^ 9 * hardened_stuck g) (17 / 2 ^ 62 * span) (u * span)).
  pose proof (rounded_at_most (1 / 2 ^ 48 * hardened_stop g) (33 * u * stop_radius)
    (33 * u * stop_radius)).
  set (most := 18 / 2 ^ 62 * span + 34 * u * stop_radius).
  assert (hardened_rank g <= most * (1 + u)).
  { eapply Rle_trans; [apply (rounded_at_most _ most most)|]; unfold most; lra. }
  assert (hardened_rank g * ahead <= most * (1 + u) * INR n) by (assert (0 <= most) by (unfold most;
    lra); nra).
  assert (INR n * stop_radius <= 2 ^ 24 * stop_radius) by nra. unfold most in *.
  eapply Rle_trans; [apply (rounded_at_most _ (3 / 2 ^ 14 * stop_radius) stop_radius)|]; lra.
Qed.

Lemma passing_box_is_small ahead_x ahead_y : 0 <= ahead_x <= INR n ->
  hardened_passes g seen ahead_x ahead_y = true ->
  distance (low_of seen) (high_of seen) <= stop_radius * (1 - 1 / 2 ^ 12).
Proof.
  intros ?%slope_is_slight. pose proof scales. pose proof stop_error.
  destruct (proj1 rounded_box _ (or_introl eq_refl)) as [[? ?] [? ?]].
  cbn [round_point origin low_of high_of px py] in *. rewrite rounded_zero in *.
  unfold hardened_passes. destruct (Rlt_dec _ _) as [|passed]; [discriminate|intros _].
  apply Rnot_lt_le. intros large. apply passed. clear passed.
  change (distance _ _) with (norm_2 (max_x seen - min_x seen) (max_y seen - min_y seen)) in large.
  pose proof (diagonal_error (max_x seen - min_x seen)
    (max_y seen - min_y seen) ltac:(lra) ltac:(lra) ltac:(lra)).
  set (diagonal := rounded (sqrt _)) in *.
  pose proof (rounded_nonnegative (1 / 2 ^ 10 * max_x seen) ltac:(lra)).
  pose proof (rounded_at_most (hardened_stop g * (1023 / 2 ^ 10))
    (stop_radius * (1023 / 2 ^ 10 + 3 * u)) stop_radius).
  pose proof (rounded_at_most (rounded (hardened_stop g * (1023 / 2 ^ 10)) - diagonal)
    (- stop_radius / 2 ^ 11) stop_radius).
  eapply Rle_lt_trans; [apply (rounded_at_most _ (- stop_radius / 2 ^ 13) stop_radius)|]; lra.
Qed.

Lemma rounded_stop_is_sound ahead_x ahead_y : 0 <= ahead_x <= INR n ->
  hardened_passes g seen ahead_x ahead_y = true -> small_box snapshot.
Proof.
  intros counted small%(passing_box_is_small _ _ counted). pose proof scales.
  destruct rounded_box as [inside _].
  set (low := low_of seen) in *. set (high := high_of seen) in *. clearbody low high.
  set (slack := stop_radius / 2 ^ 20).
  assert (slack = stop_radius / 2 ^ 20) by reflexivity. clearbody slack.
  exists (shift low (pt (- slack) (- slack))), (shift high (pt slack slack)). split.
  { eapply Rle_trans; [apply (norm_nearby (px high - px low) (py high - py low))|]. coordinates.
    clear inside.
    rewrite !Rabs_right; lra. }
  pose proof (inside _ (or_introl eq_refl)) as own. unfold round_point in own.
  cbn [origin px py] in own. rewrite rounded_zero in own.
  pose proof (norm_bounds (px high - px low) (py high - py low)) as (wide & tall & _). coordinates.
  rewrite Rabs_right in wide, tall by lra.
  assert (unrounded : forall from x to, - stop_radius <= from <= 0 -> 0 <= to <= stop_radius ->
    from <= rounded x <= to -> from - slack <= x <= to + slack).
  { intros from x to ? ? ?. pose proof (rounded_at_most x (from - slack) (2 * stop_radius)).
    pose proof (rounded_at_least x (to + slack) (2 * stop_radius)). lra. }
  intros q ?%(in_map round_point)%inside. cbn [round_point px py] in *.
  pose proof (unrounded (px low) (px q) (px high)).
  pose proof (unrounded (py low) (py q) (py high)). lra.
Qed.
End Doubles.

Theorem hardened_is_cautious g count least_step (w :=
  world_of g count least_step norm_2) (ok : @sensible w) : @in_range w ->
  forall r snapshot d, @hardened w g r snapshot d ->
    @cautious w (setting_2 g count least_step ok) snapshot d.
Proof.
  intros ranged r snapshot [|m] (P & doubles & near & decided).
  - destruct decided as (? & ? & ? & ?). eapply rounded_stop_is_sound; eassumption.
  - destruct decided as (step & ? & ?).
    now apply (rounded_move_is_allowed g count least_step ok ranged snapshot P step).
Qed.
