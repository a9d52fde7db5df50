(* Termination with a bound, for any protocol whose decisions are eager. *)
Require Import ZArith.
Require Export Safety Window.

Section Progress.
Context `{setting} {e : execution}.
Hypothesis is_eager : legal e (fun _ => eager).
Hypothesis valid : valid_start (place e 0).

Lemma is_cautious : legal e (fun _ => cautious).
Proof. apply (legal_for is_eager). intros _. exact eager_is_cautious. Qed.

Notation tight := (tight (e := e)).
Notation plan := (plan (e := e)).
Definition trip a b r := size (offset (place e a r) (place e b r)).

Lemma look_when_not_tight t r : looks e t r -> ~ tight t -> exists snapshot,
  is_snapshot (place e t) r snapshot /\ pressing snapshot (plan t r).
Proof.
  unfold looks, Safety.plan. rewrite (heads _ _ is_eager).
  destruct (decides e t r) as [d|] eqn:decided; [intros _ loose|tauto].
  destruct (computes _ _ is_eager t r d decided)
    as (? & _ & snapshot & ? & [[? _]|(_ & m & -> & _ & ?)]).
  - elim loose. now apply (small_box_is_tight is_cautious t r snapshot).
  - exists snapshot. now replace (offset _ _) with m by (apply same_point; cbn; lra).
Qed.

Lemma everyone_looks a b r : epoch e a b -> ~ tight b -> robot r -> exists t, (a <= t < b)%nat /\
  looks e t r.
Proof.
  intros [_ each] loose [(t & ? & stopped)|?]%each; [|assumption].
  elim loose. apply (tightness_lasts is_cautious t); [lia|].
  now apply (stop_is_tight is_cautious t r).
Qed.

Section Two_epochs.
Variables a b c : nat.
Hypotheses (first : epoch e a b) (second : epoch e b c) (loose : ~ tight c).
Let total := sum (trip a c) (seq 0 n).
Let view r := place e (last_look e b r).

Lemma loose_before t : (t <= c)%nat -> ~ tight t.
Proof. intros earlier ?. now apply loose, (tightness_lasts is_cautious t). Qed.

Lemma last_of_the_first r : robot r -> let t := last_look e b r in
  (a <= t < b)%nat /\ looks e t r /\ forall v, (t < v < b)%nat -> ~ looks e v r.
Proof. intros. apply last_look_is_last, everyone_looks; auto. apply loose_before, second. Qed.

Lemma trip_is_positive r : 0 <= trip a c r.
Proof.
  pose proof (rises is_cautious a c r (Nat.le_trans _ _ _ (proj1 first) (proj1 second))).
  unfold trip. coordinates. lra.
Qed.

(* A move shorter than delta is never cut, so the last one of the first epoch is part of the trip.
   *)
Lemma each_is_held_back : total < delta -> 12 * total < rho -> forall axis r, robot r ->
  held_back (place e a) (place e b) view (trip a c) axis r.
Proof.
  intros uncut little axis r is_robot.
  destruct (last_of_the_first r is_robot) as (? & looked & quiet).
  unfold held_back, within, front_line, view. set (t := last_look e b r) in *.
  destruct (everyone_looks b c r second loose is_robot) as (u & ? & again).
  destruct (move_is_carried_out is_eager t u r ltac:(lia) looked again) as (v & ? & done).
  assert (trip a c r <= total) by (apply sum_bounds_each;
    [exact trip_is_positive|now apply robots_listed]).
  pose proof (rises is_cautious a t r ltac:(lia)). pose proof (rises is_cautious v c r ltac:(lia)).
  pose proof (distance_le_size _ _ (rises is_cautious t v r ltac:(lia))).
  assert (line : along axis (place e t r) + 2 * size (plan t r)
    <= along axis (place e a r) + 2 * trip a c r /\
                 size (plan t r) <= trip a c r).
  { unfold Safety.plan, trip in *. destruct done as [<-|]; destruct axis; coordinates; lra. }
  pose proof (before_its_target is_cautious b r) as behind.
  rewrite (target_lasts is_eager t b r) in behind by (lia || assumption).
  destruct (look_when_not_tight t r looked) as (snapshot & sees & caused);
    [apply loose_before; lia|].
  pose proof (trip_is_positive r). clear done.
  destruct (caused axis) as
    [?|[(q & (s & ? & ? & ? & ->)%sees & ?)|[(q & (s & ? & _ & _ & ->)%sees & ?)|nobody]]].
  - lra.
  - left. exists s. split; [assumption|]. destruct (look_respects is_cautious t r s); auto.
    pose proof (limit_in_front (along axis (offset (place e t r) (place e t s)))
      (across axis (offset (place e t r) (place e t s)))).
    unfold Safety.plan in *. destruct axis; coordinates; lra.
  - right. left. exists s. split; [assumption|]. destruct axis; coordinates; lra.
  - right. right. intros s ? ?. destruct (Nat.eq_dec s r) as [->|].
    + destruct (plan_is_short is_cautious t r) as [? _]. destruct axis; coordinates; lra.
    + specialize (nobody (offset (place e t r) (place e t s)) ltac:(apply sees; eauto)).
      destruct axis; coordinates; lra.
Qed.

Theorem two_epochs_advance : Rmin delta (Rmin (rho / 12) (stop_radius / 4)) <= total.
Proof.
  apply Rnot_lt_le. intros slow.
  assert (total < delta /\ 12 * total < rho /\ 4 * total <= stop_radius) as (uncut & little & ?)
    by (clear - slow; piecewise).
  destruct (all_were_close (place e a) (place e b) view (trip a c))
    as (low & high & ? & ? & inside); auto using each_is_held_back.
  - intros r s (? & _)%last_of_the_first. split; apply (rises is_cautious); lia.
  - intros s. pose proof (rises is_cautious a b s (proj1 first)).
    pose proof (rises is_cautious b c s (proj1 second)).
    unfold trip. coordinates. lra.
  - intros has r ? ? spreads. apply (spreads_over_links has r valid); auto.
    intros p q ? ? ?. apply spreads; auto. now apply (links_last is_cautious).
  - apply (loose_before a); [destruct first, second; lia|]. exists low, high. split; [|assumption].
    specialize (inside O ltac:(apply world_ok)).
    eapply Rle_trans; [apply distance_le_size|]; unfold total in *; coordinates; lra.
Qed.
End Two_epochs.

Lemma way_left_falls corner a b :
  sum (way_left e corner b) (seq 0 n) = sum (way_left e corner a) (seq 0 n) - sum (trip a b)
    (seq 0 n).
Proof. unfold sum, way_left, trip. induction (seq 0 n); cbn; coordinates; lra. Qed.

Theorem becomes_tight corner k t : is_enough e corner k -> epochs e (2 * k) t -> tight t.
Proof.
  intros [least enough] elapsed. apply NNPP. intros loose. set (gain := Rmin delta _) in enough.
  assert (sum (way_left e corner t) (seq 0 n)
    <= sum (way_left e corner 0) (seq 0 n) - INR k * gain).
  { clear enough. revert t elapsed loose. induction k as [|k earlier]; intros t elapsed loose.
    - rewrite (way_left_falls corner 0 t).
      enough (0 <= sum (trip 0 t) (seq 0 n)) by (cbn [INR]; lra).
      apply sum_nonnegative. intros r _. pose proof (rises is_cautious 0 t r (Nat.le_0_l t)).
      unfold trip. coordinates. lra.
    - replace (2 * S k)%nat with (S (S (2 * k))) in elapsed by lia.
      destruct elapsed as (b & (a & before & first) & second).
      specialize (earlier a before (loose_before t loose a ltac:(destruct first, second; lia))).
      pose proof (two_epochs_advance a b t first second loose) as gained. fold gain in gained.
      rewrite (way_left_falls corner a t), S_INR. lra. }
  enough (0 <= sum (way_left e corner t) (seq 0 n)) by lra.
  apply sum_nonnegative. intros r ?%robots_listed%(stays_below_corner is_cautious corner least t).
  unfold way_left. coordinates. lra.
Qed.

Theorem eager_ends_in_time : ends_in_time e.
Proof.
  intros corner k t enough. rewrite Nat.add_1_r.
  intros (a & close%(becomes_tight corner k a enough) & ? & each). split.
  - intros r is_robot. destruct (each r is_robot) as [?|(u & ? & looked)]; [assumption|]. exists u.
    split; [lia|].
    unfold looks in looked. destruct (decides e u r) as [d|] eqn:decided; [|tauto].
    destruct (computes _ _ is_eager u r d decided)
      as (_ & _ & snapshot & sees & [[_ ->]|[large _]]); [reflexivity|].
    elim large. apply (tight_box_is_small u r _ is_robot sees), (tightness_lasts is_cautious a);
      [lia|assumption].
  - destruct close as (low & high & small & inside). exists low. intros u r ? is_robot.
    pose proof (box_lasts is_cautious a low high inside u r ltac:(lia) is_robot). pose proof radii.
    apply Rle_trans with (distance low high); [apply distance_in_box; coordinates|]; lra.
Qed.
End Progress.

Lemma some_multiple_exceeds gain way : 0 < gain -> exists k, way < INR k * gain.
Proof.
  intros positive. destruct (archimed (way / gain)) as [large _].
  exists (Z.abs_nat (up (way / gain))).
  rewrite INR_IZR_INZ, Zabs2Nat.id_abs, abs_IZR.
  apply (fun lt => Rlt_le_trans _ _ _ lt (Rle_abs _)) in large.
  apply (Rmult_lt_compat_r gain) in large; [|assumption].
  now replace (way / gain * gain) with way in large by (field; lra).
Qed.

Lemma some_k_is_enough {w : world} e : sensible -> exists corner k, is_enough e corner k.
Proof.
  intros (? & ? & ? & ?).
  assert (someone : exists r, robot r /\ True) by (exists O; split; [assumption|exact I]).
  destruct (has_foremost (fun r => px (place e 0 r)) _ someone)
    as (rightmost & is_one & _ & x_bound).
  destruct (has_foremost (fun r => py (place e 0 r)) _ someone)
    as (topmost & is_other & _ & y_bound).
  set (corner := pt (px (place e 0 rightmost)) (py (place e 0 topmost))).
  destruct (some_multiple_exceeds (Rmin delta (Rmin (rho / 12) (stop_radius / 4)))
    (sum (way_left e corner 0) (seq 0 n))) as [k ?];
    [unfold stop_radius, rho; piecewise|].
  exists corner, k. split; [|assumption]. intros c. split.
  - intros ? r is_robot. specialize (x_bound r is_robot I). specialize (y_bound r is_robot I).
    unfold corner in *. coordinates. lra.
  - intros all. split; [apply (all _ is_one)|apply (all _ is_other)].
Qed.

Theorem eager_solves_near_gathering `{setting} e : legal e (fun _ => eager) ->
  valid_start (place e 0) ->
  safety e /\ ends_in_time e /\ ends_if_fair e.
Proof.
  intros is_eager valid. pose proof (eager_ends_in_time is_eager valid) as in_time.
  split; [exact (cautious_is_safe (is_cautious is_eager) valid)|]. split; [assumption|].
  intros is_fair.
  destruct (some_k_is_enough e world_ok) as (corner & k & ?).
  destruct (fair_has_epochs (2 * k + 1) is_fair) as [t ?]. eauto.
Qed.
