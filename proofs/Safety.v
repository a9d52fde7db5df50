(* Safety, for any protocol whose decisions are cautious. *)
Require Export Contract Execution.

Section Safety.
Context `{setting} {e : execution}.
Hypothesis is_legal : legal e (fun _ => cautious).

Definition plan t r := offset (place e t r) (target e (S t) r).

Lemma look_is_allowed t r : looks e t r ->
  robot r /\ exists snapshot, is_snapshot (place e t) r snapshot /\ allowed snapshot (plan t r).
Proof.
  unfold plan, looks. rewrite (heads _ _ is_legal).
  destruct (decides e t r) as [d|] eqn:decided; [intros _|tauto].
  destruct (computes _ _ is_legal t r d decided) as (? & _ & snapshot & ? & careful).
  split; [assumption|]. exists snapshot. split; [assumption|]. destruct d as [|m].
  - replace (offset _ _) with origin by (apply same_point; cbn; lra). apply staying_is_allowed.
  - now replace (offset _ _) with m by (apply same_point; cbn; lra).
Qed.

Lemma look_respects t r s : looks e t r -> robot s -> s <> r ->
  distance (place e t r) (place e t s) <= V given ->
    respects (offset (place e t r) (place e t s)) (plan t r).
Proof.
  intros looked ? ? ?. destruct (look_is_allowed t r looked)
    as (_ & snapshot & sees & _ & limited & _).
  apply limited, sees. eauto.
Qed.

(** * Moves are monotone *)

Lemma plan_is_short_if t r : short (offset (place e t r) (target e t r)) -> short (plan t r).
Proof.
  destruct (classic (looks e t r)) as [looked|idle].
  - now destruct (look_is_allowed t r looked) as (_ & _ & _ & ? & _).
  - unfold plan. now rewrite (keeps_its_target is_legal).
Qed.

Lemma rest_is_short t r : short (offset (place e t r) (target e t r)).
Proof.
  pose proof radii. induction t as [|t earlier].
  - rewrite (starts_at_rest _ _ is_legal). unfold short. coordinates. lra.
  - apply plan_is_short_if in earlier. pose proof (stays_on_its_way is_legal t r).
    unfold short, plan in *. coordinates. lra.
Qed.

Lemma plan_is_short t r : short (plan t r).
Proof. apply plan_is_short_if, rest_is_short. Qed.

Lemma on_its_way t r : between (place e t r) (place e (S t) r) (target e (S t) r).
Proof.
  apply (stays_on_its_way is_legal). destruct (plan_is_short t r) as [? _]. unfold plan in *.
  coordinates. lra.
Qed.

Lemma before_its_target t r : below (place e t r) (target e t r).
Proof. destruct (rest_is_short t r) as [? _]. coordinates. lra. Qed.

Lemma rises t u r : (t <= u)%nat -> below (place e t r) (place e u r).
Proof. induction 1 as [|u]; [|pose proof (on_its_way u r)]; coordinates; lra. Qed.

Lemma stays_below c : (forall r, robot r -> below (place e 0 r) c) ->
  forall t r, robot r -> between (place e t r) (target e t r) c.
Proof.
  intros at_first. induction t as [|t earlier]; intros r is_robot;
    (split; [apply before_its_target|]).
  { rewrite (starts_at_rest _ _ is_legal). auto. }
  pose proof (earlier r is_robot) as own. destruct (classic (looks e t r)) as [looked|idle].
  2: { rewrite (keeps_its_target is_legal) by assumption. apply own. }
  destruct (look_is_allowed t r looked) as (_ & snapshot & sees & (forwards & _) & _ & boxed).
  assert (inside : forall q, In q (origin :: snapshot) -> below (shift (place e t r) q) c).
  { intros q [<-|seen]; [|apply sees in seen; destruct seen as (s & other & _ & _ & ->);
      specialize (earlier s other)];
      coordinates; lra. }
  destruct (boxed true) as (p & ?%inside & ?), (boxed false) as (q & ?%inside & ?).
  unfold plan in *. coordinates. lra.
Qed.

Lemma stays_below_corner corner : is_corner e corner ->
  forall t r, robot r -> between (place e t r) (target e t r) corner.
Proof. intros least. apply stays_below, least. coordinates. lra. Qed.

(** * Pairs *)

Definition pair_keeps good t r s :=
  throughout good (place e t r) (target e t r) (place e t s) (target e t s).

Lemma throughout_within good P A Q B P' A' Q' B' : throughout good P A Q B ->
  below P P' -> below A' A -> below Q Q' -> below B' B -> throughout good P' A' Q' B'.
Proof. intros kept ? ? ? ? p q ? ?. apply kept; coordinates; lra. Qed.

Lemma throughout_at_rest (good : point -> Prop) P Q : good (offset P Q) -> throughout good P P Q Q.
Proof.
  intros ? p q ? ?. replace (offset p q) with (offset P Q); [assumption|].
  apply same_point; coordinates; lra.
Qed.

Section Pair.
Context {good : point -> Prop} (survives : survives_looks good).

Lemma throughout_turn P A Q B : throughout good P A Q B -> throughout good Q B P A.
Proof. intros kept q p ? ?. apply survives, kept; assumption. Qed.

Lemma after_look t r s B : robot s -> s <> r -> looks e t r -> short (offset (place e t s) B) ->
  throughout good (place e t r) (place e t r) (place e t s) B ->
  throughout good (place e t r) (target e (S t) r) (place e t s) B.
Proof. intros. apply survives; auto; [apply plan_is_short|now apply look_respects]. Qed.

Lemma after_chance_to_look t r s B : robot s -> s <> r -> short (offset (place e t s) B) ->
  throughout good (place e t r) (target e t r) (place e t s) B ->
  throughout good (place e t r) (target e (S t) r) (place e t s) B.
Proof.
  intros ? ? ? kept. destruct (classic (looks e t r)); [|now rewrite (keeps_its_target is_legal)].
  apply after_look; auto. apply (throughout_within _ _ _ _ _ _ _ _ _ kept);
    try apply before_its_target; coordinates; lra.
Qed.

Lemma after_looks t r s : robot r -> robot s -> r <> s -> pair_keeps good t r s ->
  throughout good (place e t r) (target e (S t) r) (place e t s) (target e (S t) s).
Proof.
  intros ? ? ? kept. apply after_chance_to_look, throughout_turn, after_chance_to_look,
    throughout_turn;
    auto using rest_is_short. apply plan_is_short.
Qed.

Lemma after_moves t r s : throughout good (place e t r) (target e (S t) r) (place e t s)
  (target e (S t) s) ->
  pair_keeps good (S t) r s.
Proof.
  intros kept. apply (throughout_within _ _ _ _ _ _ _ _ _ kept); try apply on_its_way; coordinates;
    lra.
Qed.

Lemma keeps_for_ever t u r s : robot r -> robot s -> r <> s -> (t <= u)%nat ->
  pair_keeps good t r s -> pair_keeps good u r s.
Proof. induction 4; auto using after_moves, after_looks. Qed.

Lemma keeps_from_the_start t r s : robot r -> robot s -> r <> s ->
  good (offset (place e 0 r) (place e 0 s)) -> pair_keeps good t r s.
Proof.
  intros. apply (keeps_for_ever 0); auto; [lia|]. unfold pair_keeps.
  rewrite !(starts_at_rest _ _ is_legal). now apply throughout_at_rest.
Qed.

Lemma keeps_now t r s : pair_keeps good t r s -> good (offset (place e t r) (place e t s)).
Proof. intros kept. apply kept; (split; [coordinates; lra|apply before_its_target]). Qed.
End Pair.

Lemma links_last t r s : robot r -> robot s -> distance (place e 0 r) (place e 0 s) <= D given ->
  distance (place e t r) (place e t s) <= V given - rho / 2.
Proof.
  intros ? ? close. destruct (Nat.eq_dec r s) as [->|];
    [rewrite distance_self; pose proof radii; lra|].
  apply (keeps_now (good := in_R)), (keeps_from_the_start awareness_survives), close_is_in_R;
    assumption.
Qed.

Theorem robots_never_meet : valid_start (place e 0) -> never_meet e.
Proof.
  intros valid t r s f g first second distinct early late meet.
  assert (kept : pair_keeps apart t r s).
  { apply (keeps_from_the_start distinctness_survives); auto. intros [? ?].
    apply distinct, (valid r s first second), same_point; cbn in *; lra. }
  apply (after_looks distinctness_survives) in kept; auto.
  pose proof (on_its_way t r) as [up ?]. pose proof (on_its_way t s) as [up' ?].
  pose proof (towards_between _ _ f up early). pose proof (towards_between _ _ g up' late).
  rewrite meet in *. set (p := towards _ _ g) in *. apply (kept p p); coordinates; lra.
Qed.

(** * Awareness, of late pairs too *)

Lemma aware_after_look t r s : looks e t r ->
  aware e (S t) r s = in_R (offset (place e t r) (place e t s)).
Proof. unfold looks, aware. cbn. now destruct (decides e t r). Qed.
Lemma aware_without_look t r s : ~ looks e t r -> aware e (S t) r s = aware e t r s.
Proof.
  unfold looks, aware. cbn. destruct (decides e t r); [|reflexivity]. intros []; discriminate.
Qed.

Lemma half_kept_within P A Q B P' Q' B' : half_kept P A Q B -> below P P' -> below Q Q' ->
  below B' B ->
  half_kept P' A Q' B'.
Proof.
  intros half ? ? ? q ?. destruct (half q) as [safe|kept]; [coordinates; lra|left|right].
  - intros q' p p' ? ?. apply safe; coordinates; lra.
  - intros p q' ?. apply kept; coordinates; lra.
Qed.

Definition half_keeps t r s := half_kept (place e t r) (target e t r) (place e t s) (target e t s).

Lemma half_after_looks t r s : robot r -> robot s -> r <> s ->
  (aware e t r s -> half_keeps t r s) ->
  aware e (S t) r s -> half_kept (place e t r) (target e (S t) r) (place e t s) (target e (S t) s).
Proof.
  intros ? ? ? earlier. pose proof radii. destruct (classic (looks e t r)) as [looked|idle].
  { rewrite aware_after_look by assumption. intros inside.
    apply first_look; try apply plan_is_short; auto.
    apply look_respects; auto. unfold in_R, distance in *. lra. }
  rewrite aware_without_look, (keeps_its_target is_legal t r) by assumption. intros half%earlier.
  destruct (classic (looks e t s)) as [looked|idle']; [|now rewrite (keeps_its_target is_legal)].
  intros q reached. destruct (half (place e t s)) as [safe|kept].
  - split; [coordinates; lra|apply before_its_target].
  - left. intros q' p p' ?. apply safe. coordinates. lra.
  - right. apply (throughout_turn awareness_survives), (after_look awareness_survives) in kept;
      auto using rest_is_short.
    intros p q' ? ?. apply in_R_opposite, kept; coordinates; lra.
Qed.

Lemma aware_half_keeps t r s : robot r -> robot s -> r <> s -> aware e t r s -> half_keeps t r s.
Proof.
  intros ? ? ?. induction t as [|t earlier]; intros is_aware.
  - intros q ?. right. rewrite !(starts_at_rest _ _ is_legal) in *.
    apply (throughout_within _ _ _ _ _ _ _ _ _ (throughout_at_rest _ _ _ is_aware)); cbn;
      coordinates; lra.
  - apply half_after_looks in is_aware; auto.
    apply (half_kept_within _ _ _ _ _ _ _ is_aware); try apply on_its_way. coordinates. lra.
Qed.

(* Lemma 2 of the paper: the second Look of a pair completes what the first has secured. *)
Lemma second_look t r s : robot r -> robot s -> r <> s -> looks e t s ->
  aware e (S t) r s -> aware e (S t) s r -> pair_keeps in_R (S t) r s.
Proof.
  intros ? ? ? looked first second. rewrite aware_after_look in second by assumption.
  apply half_after_looks in first; auto using aware_half_keeps.
  apply after_moves, (throughout_turn awareness_survives), (after_look awareness_survives),
    (throughout_turn awareness_survives), half_kept_in_R, throughout_at_rest, in_R_opposite; auto;
      [apply plan_is_short|].
  pose proof (on_its_way t s). apply (half_kept_within _ _ _ _ _ _ _ first); coordinates; lra.
Qed.

Lemma aware_pair_keeps t r s : robot r -> robot s -> r <> s ->
  aware e t r s -> aware e t s r -> pair_keeps in_R t r s.
Proof.
  intros ? ? ?. induction t as [|t earlier]; intros first second.
  { now apply (keeps_from_the_start awareness_survives). }
  destruct (classic (looks e t s)); [now apply second_look|].
  destruct (classic (looks e t r)); [apply (throughout_turn awareness_survives), second_look;
    auto|].
  rewrite aware_without_look in first, second by assumption.
  apply (keeps_for_ever awareness_survives t); auto.
Qed.

Lemma stays_aware t u r s : robot r -> robot s -> r <> s -> (t <= u)%nat ->
  pair_keeps in_R t r s -> aware e t r s -> aware e u r s.
Proof.
  induction 4 as [|u ? earlier]; intros kept ?; [assumption|]. destruct (classic (looks e u r)).
  - rewrite aware_after_look by assumption.
    now apply keeps_now, (keeps_for_ever awareness_survives t).
  - rewrite aware_without_look; auto.
Qed.

Theorem aware_pairs_stay_aware : awareness_lasts e.
Proof.
  intros t r s ? ? ? begun u later.
  assert (exists v, (v <= u)%nat /\ aware e v r s /\ aware e v s r) as (v & ? & ? & ?).
  { destruct begun as [?|close%close_is_in_R]; [now exists t|]. exists O. split; [lia|].
    split; [|apply in_R_opposite]; exact close. }
  split; [|split]; [apply (stays_aware v)..|apply keeps_now, (keeps_for_ever awareness_survives v)];
    auto using aware_pair_keeps.
Qed.

(** * The stop rule *)

Definition tight t := exists low high, distance low high <= stop_radius /\
  forall r, robot r -> between low (place e t r) high.

Lemma tight_box_is_small t r snapshot : robot r -> is_snapshot (place e t) r snapshot -> tight t ->
  small_box snapshot.
Proof.
  intros is_robot sees (low & high & small & inside).
  exists (offset (place e t r) low), (offset (place e t r) high). split.
  - eapply Rle_trans; [|exact small]. right. coordinates. f_equal; lra.
  - intros q [<-|(s & other%inside & _ & _ & ->)%sees]; specialize (inside r is_robot); coordinates;
      lra.
Qed.

(* Lemma 6 of the paper: whoever is linked to a robot in a small box is in sight, so in that box. *)
Lemma small_box_is_tight t r snapshot : valid_start (place e 0) -> robot r ->
  is_snapshot (place e t) r snapshot -> small_box snapshot -> tight t.
Proof.
  intros valid is_robot sees (low & high & small & inside). pose proof radii.
  pose proof (inside origin (or_introl eq_refl)) as own.
  exists (shift (place e t r) low), (shift (place e t r) high). split.
  { eapply Rle_trans; [|exact small]. right. coordinates. f_equal; lra. }
  assert (all : forall s, robot s -> between low (offset (place e t r) (place e t s)) high).
  { apply (spreads_over_links _ r valid is_robot); [coordinates; lra|]. intros a b ? ? link boxed.
    destruct (Nat.eq_dec b r) as [->|]; [coordinates; lra|]. apply inside. right. apply sees.
    exists b. repeat split; auto.
    apply (links_last t) in link; auto. pose proof (distance_in_box _ _ _ _ own boxed).
    eapply Rle_trans; [apply (norm_triangle (px (offset (place e t r) (place e t a)) - 0)
      (py (offset (place e t r) (place e t a)) - 0)
      (px (offset (place e t a) (place e t b))) (py (offset (place e t a) (place e t b))))|];
        coordinates; lra. }
  intros s ?%all. coordinates. lra.
Qed.

Lemma stop_is_tight t r : valid_start (place e 0) -> decides e t r = Some Terminate -> robot r /\
  tight t.
Proof.
  intros valid decided. destruct (computes _ _ is_legal _ _ _ decided)
    as (? & _ & snapshot & ? & ?).
  eauto using small_box_is_tight.
Qed.

Lemma box_lasts t low high : (forall r, robot r -> between low (place e t r) high) ->
  forall u r, (t <= u)%nat -> robot r -> between low (place e u r) high.
Proof.
  intros inside u r later is_robot. pose proof (rises t u r later). pose proof (inside r is_robot).
  enough (between (place e u r) (target e u r) high) by (coordinates; lra).
  apply stays_below; [|assumption]. intros s ?%inside. pose proof (rises 0 t s (Nat.le_0_l t)).
  coordinates. lra.
Qed.

Lemma tightness_lasts t u : (t <= u)%nat -> tight t -> tight u.
Proof. intros ? (low & high & ? & ?). exists low, high. eauto using box_lasts. Qed.

Theorem cautious_is_safe : valid_start (place e 0) -> safety e.
Proof.
  intros valid. split; [|split;
    [exact aware_pairs_stay_aware|split; [exact (robots_never_meet valid)|]]].
  - intros t r corner ? least. destruct (plan_is_short t r) as (? & ? & ?).
    destruct (stays_below_corner corner least t r); auto.
  - intros t r s decided ?. destruct (stop_is_tight t r valid decided)
      as (? & low & high & small & ?).
    eapply Rle_trans; [apply distance_in_box|exact small]; auto.
Qed.
End Safety.
