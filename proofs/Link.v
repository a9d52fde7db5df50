(* The generated code meets the contract. Only this file and Doubles.v look inside it. *)
Require Export Contract Surveys Norms Generated.

Definition room axis seen := if axis : bool then right_room seen else up_room seen.
Definition clipped axis seen := Rmin (room axis seen) (along axis (high_of seen)).

Section Steps.
Context `{setting}.

Definition surveys steps :=
  tracks_the_box steps /\ forall axis, room axis (alone steps) = rho / 2 /\
  forall seen q, room axis seen <= rho / 2 ->
    room axis (observe steps seen q) = Rmin (room axis seen) (limit (along axis q) (across axis q)).

Definition halves_the_larger_room seen m :=
  (clipped false seen <= clipped true seen /\ m = pt (clipped true seen / 2) 0) \/
  (clipped true seen <= clipped false seen /\ m = pt 0 (clipped false seen / 2)).

Definition fits seen := norm (max_x seen - min_x seen) (max_y seen - min_y seen) <= stop_radius.

Definition decides_with (ending : survey -> decision) decide := forall seen,
  (fits seen /\ decide seen = ending seen) \/
  (~ fits seen /\ exists m, decide seen = Move m /\ halves_the_larger_room seen m).

Context {steps : surveyor} (is_surveyor : surveys steps).
Variable snapshot : list point.
Let seen := survey_of steps snapshot.

Lemma room_is_least axis : is_least (fun q => limit (along axis q) (across axis q))
  (rho / 2) snapshot (room axis seen).
Proof.
  destruct (proj2 is_surveyor axis) as [<- lowered]. now apply (fold_finds_least steps (room axis)).
Qed.

Lemma box_of_the_survey : is_bounding_box (low_of seen) (high_of seen) (origin :: snapshot).
Proof. apply survey_has_the_box, is_surveyor. Qed.

Lemma fits_if_small : fits seen <-> small_box snapshot.
Proof.
  destruct box_of_the_survey as [inside attained].
  split; [now exists (low_of seen), (high_of seen)|].
  intros (low & high & small & all). eapply Rle_trans; [|exact small].
  destruct (attained true) as [(? & ?%all & ?) (? & ?%all & ?)],
    (attained false) as [(? & ?%all & ?) (? & ?%all & ?)].
  apply (distance_in_box low high (low_of seen) (high_of seen)); coordinates; lra.
Qed.

Lemma clipped_range axis : 0 <= clipped axis seen <= room axis seen /\
  clipped axis seen <= along axis (high_of seen).
Proof.
  destruct (proj1 box_of_the_survey origin (or_introl eq_refl)) as [_ ?]. pose proof radii.
  unfold clipped.
  destruct (room_is_least axis) as (_ & _ & [->|(q & _ & ->)]);
    [|pose proof (limit_range (along axis q) (across axis q))];
    destruct axis; coordinates; piecewise.
Qed.

Lemma clipped_has_cause axis bound : clipped axis seen <= bound -> has_cause snapshot axis bound.
Proof.
  unfold clipped. apply Rmin_case; intros small.
  - destruct (room_is_least axis) as (_ & _ & [same|(q & there & same)]); rewrite same in small;
      [now left|].
    destruct (limit_cases (along axis q) (across axis q))
      as [(? & ? & value)|[(? & (_ & _ & near) & value)|(_ & _ & value)]];
      rewrite value in small; [revert small; apply Rmin_case; intros ?..|]; try now left.
    + right. left. eauto.
    + right. right. left. exists q. pose proof (reach_is_wide (across axis q)).
      repeat split; [assumption| |piecewise].
      destruct axis; [|rewrite norm_swap]; exact near.
  - right. right. right. intros q there.
    destruct (proj1 box_of_the_survey q (or_intror there)) as [_ ?].
    destruct axis; coordinates; lra.
Qed.

Lemma half_the_room_will_do m : halves_the_larger_room seen m -> allowed snapshot m /\
  pressing snapshot m.
Proof.
  intros halved. pose proof (clipped_range true). pose proof (clipped_range false).
  assert (taken : below origin m /\ (px m = 0 \/ py m = 0) /\
    forall axis, 2 * along axis m <= clipped axis seen <= 2 * size m).
  { destruct halved as [[? ->]|[? ->]]; (split; [|split; [|intros [|]]]); coordinates; lra. }
  destruct taken as (? & ? & lengths). split; [|intros axis; apply clipped_has_cause, lengths].
  pose proof (lengths true). pose proof (lengths false).
  destruct (room_is_least true) as (? & horizontally & _),
    (room_is_least false) as (? & vertically & _). split; [|split].
  - unfold short. coordinates. lra.
  - intros q there. specialize (horizontally q there). specialize (vertically q there).
    unfold respects. coordinates. lra.
  - intros axis. destruct (proj2 (proj2 box_of_the_survey axis)) as (q & ? & ?). exists q.
    split; [assumption|].
    pose proof (lengths axis). pose proof (clipped_range axis). lra.
Qed.

Lemma compute_is_eager decide : decides_with (fun _ => Terminate) decide ->
  eager snapshot (compute steps decide snapshot).
Proof.
  intros decides. destruct (decides seen)
    as [[?%fits_if_small ?]|(large & m & ? & ?%half_the_room_will_do)]; [now left|right].
  rewrite fits_if_small in large. split; eauto.
Qed.

Lemma compute_is_gathering decide : decides_with (fun seen => Move (high_of seen)) decide ->
  gathering snapshot (compute steps decide snapshot).
Proof.
  intros decides. destruct (decides seen)
    as [[?%fits_if_small ?]|(large & m & ? & ?%half_the_room_will_do)]; [right|left].
  - split; [assumption|]. exists (high_of seen). split; [assumption|].
    destruct box_of_the_survey as [inside attained].
    intros c. split; [intros ? q ?%inside; coordinates; lra|intros all].
    destruct (attained true) as [_ (? & ?%all & ?)], (attained false) as [_ (? & ?%all & ?)].
    coordinates. lra.
  - rewrite fits_if_small in large. split; eauto.
Qed.
End Steps.

(** * Every path through the code *)

Ltac each_branch := repeat match goal with
  | |- context [if Rlt_dec ?a ?b then _ else _] => destruct (Rlt_dec a b); try (exfalso; lra) end.

Section Code.
Variables (g : parameters) (count : nat) (least_step : R).
Definition world_of a_norm := Build_world a_norm g count least_step.
Hypothesis is_sensible : @sensible (world_of norm_1).
Definition setting_of a_norm a_chord (ok : is_norm a_norm a_chord) :=
  Build_setting (world_of a_norm) a_chord ok is_sensible.
Definition setting_1 := setting_of _ _ norm_1_is_norm.
Definition setting_2 := setting_of _ _ norm_2_is_norm.
Definition setting_inf := setting_of _ _ norm_inf_is_norm.

(* The code tests a disk in its own way; this restates the model's test in those terms. *)
Ltac as_the_code_tests := rewrite ?norm_2_within, ?norm_inf_within by lra; unfold norm_1.

Ltac hide term := let value := fresh "value" in set (value := term) in *; clearbody value.

(* A reach is the same term in the code and in [limit], so its value does not matter. *)
Ltac hide_reaches := repeat match goal with |- context [Rmin (V g - ?r) (Rmax ?a ?b)] =>
  lazymatch a with context [sqrt] => idtac | context [Rabs] => idtac end;
  hide (Rmin (V g - r) (Rmax a b)) end.

(* On each branch of the code, and in each case of [limit], the new room is the stated one. *)
Ltac follow_observe S :=
  split; [split; [cbn; tauto|intros; cbn; autounfold with generated; tauto]|];
  intros axis; split; [now destruct axis|]; intros seen q;
  generalize (@limit_cases _ S (along axis q) (across axis q));
  hide (@limit _ S (along axis q) (across axis q));
  pose proof (@radii _ S) as (positive & wide & _); revert positive wide;
  unfold is_limit, in_R, reach, rho; destruct axis; cbn;
  autounfold with generated; unfold chord_1, chord_2, chord_inf;
  hide (Rmin (V g / 4) (V g - D g)); intros positive wide;
  as_the_code_tests; each_branch; hide_reaches;
  intros [(? & ? & ->)|[(? & ? & ->)|(? & ? & ->)]] ?; try (exfalso; lra);
  repeat match goal with fact : context [Rabs _] |- _ => clear fact end; piecewise.

(* Each branch either stops on a box that fits, or halves the larger room. *)
Ltac follow_decide S :=
  intros seen; pose proof (@radii _ S) as (_ & _ & _ & [positive _] & _); revert positive;
  unfold fits, halves_the_larger_room, clipped, stop_radius, rho; cbn; intros positive;
  as_the_code_tests; autounfold with generated; each_branch;
  first [left; split; [lra|reflexivity]
        |right; split; [lra|]; eexists; split; [reflexivity|];
         first [left; split; [|f_equal]; piecewise|right; split; [|f_equal]; piecewise]].

Lemma surveys_1 : @surveys _ setting_1 (figure2_norm_1_surveyor g).
Proof. follow_observe setting_1. Qed.
Lemma surveys_2 : @surveys _ setting_2 (figure2_norm_2_surveyor g).
Proof. follow_observe setting_2. Qed.
Lemma surveys_inf : @surveys _ setting_inf (figure2_norm_inf_surveyor g).
Proof. follow_observe setting_inf. Qed.

Lemma figure2_decides_1 : @decides_with (world_of norm_1) (fun _ =>
  Terminate) (figure2_norm_1_decide g).
Proof. follow_decide setting_1. Qed.
Lemma figure2_decides_2 : @decides_with (world_of norm_2) (fun _ =>
  Terminate) (figure2_norm_2_decide g).
Proof. follow_decide setting_2. Qed.
Lemma figure2_decides_inf :
  @decides_with (world_of norm_inf) (fun _ => Terminate) (figure2_norm_inf_decide g).
Proof. follow_decide setting_inf. Qed.

Lemma gathering_decides_1 :
  @decides_with (world_of norm_1) (fun seen => Move (high_of seen)) (gathering_norm_1_decide g).
Proof. follow_decide setting_1. Qed.
Lemma gathering_decides_2 :
  @decides_with (world_of norm_2) (fun seen => Move (high_of seen)) (gathering_norm_2_decide g).
Proof. follow_decide setting_2. Qed.
Lemma gathering_decides_inf :
  @decides_with (world_of norm_inf) (fun seen => Move (high_of seen)) (gathering_norm_inf_decide g).
Proof. follow_decide setting_inf. Qed.

(* The published rule: the same moves, unless all three robots are close to each other. *)
Lemma published_decides seen p q : let w := world_of norm_2 in
  let close := @distance w origin p <= @stop_radius w /\ @distance w origin q <= @stop_radius w /\
    @distance w p q <= @stop_radius w in
  (close /\ published_decide g seen p q = Terminate) \/
  (~ close /\ exists m, published_decide g seen p q = Move m /\ halves_the_larger_room seen m).
Proof. revert seen. unfold distance. follow_decide setting_2. Qed.
End Code.
