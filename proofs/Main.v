(* The theorems of Statement.v. *)
Require Import Statement Gathering OneAxis Published Schedules Doubles.

Lemma either_way_is_eager `{setting} e steps decide : surveys steps ->
  decides_with (fun _ => Terminate) decide ->
  legal e (either_way (compute steps decide)) -> legal e (fun _ => eager).
Proof.
  intros ? ? is_legal. apply (legal_for is_legal).
  intros r snapshot d [->| ->]; [|apply eager_swap]; now apply compute_is_eager.
Qed.

Lemma either_way_is_gathering `{setting} e steps decide : surveys steps ->
  decides_with (fun seen => Move (high_of seen)) decide ->
  legal e (either_way (compute steps decide)) -> legal e (fun _ => gathering).
Proof.
  intros ? ? is_legal. apply (legal_for is_legal).
  intros r snapshot d [->| ->]; [|apply gathering_swap]; now apply compute_is_gathering.
Qed.

Ltac in_a_norm theorem contract setting surveyor decider :=
  intros [? g count step] e same ok valid is_legal; cbn in same; subst;
  exact (@theorem _ (setting g count step ok) e
    (@contract _ (setting g count step ok) e _ _ (surveyor g count step ok)
      (decider g count step ok) is_legal) valid).

Theorem near_gathering : near_gathering_theorem.
Proof.
  split; [|split].
  - in_a_norm (@eager_solves_near_gathering)
      (@either_way_is_eager) setting_1 surveys_1 figure2_decides_1.
  - in_a_norm (@eager_solves_near_gathering)
      (@either_way_is_eager) setting_2 surveys_2 figure2_decides_2.
  - in_a_norm (@eager_solves_near_gathering)
      (@either_way_is_eager) setting_inf surveys_inf figure2_decides_inf.
Qed.

Theorem gathering_gathers : gathering_theorem.
Proof.
  split; [|split].
  - in_a_norm (@gathers) (@either_way_is_gathering) setting_1 surveys_1 gathering_decides_1.
  - in_a_norm (@gathers) (@either_way_is_gathering) setting_2 surveys_2 gathering_decides_2.
  - in_a_norm (@gathers) (@either_way_is_gathering) setting_inf surveys_inf gathering_decides_inf.
Qed.

Theorem one_axis_is_enough : one_axis_corollary.
Proof.
  intros mirrored [? g count step] e same ok valid is_legal. cbn in same. subst.
  destruct (proj1 (proj2 near_gathering)
    (world_of (turned_parameters g) count (step * sqrt 2) norm_2) (turned_execution e))
    as ((_ & _ & ? & _) & _ & ?).
  - reflexivity.
  - now apply turned_is_sensible.
  - now apply turned_is_valid.
  - now apply (turned_is_legal _ _ _ mirrored).
  - now apply turned_back_claims.
Qed.

Theorem hardened_build_is_safe : doubles_are_safe.
Proof.
  intros [? g count step] e same ok ranged valid is_legal. cbn in same. subst.
  apply (@cautious_is_safe _ (setting_2 g count step ok)); [|assumption].
  apply (legal_for is_legal). now apply hardened_is_cautious.
Qed.

Theorem published_rule_strands : published_rule_fails.
Proof. exact a_robot_is_stranded. Qed.

Theorem nothing_is_vacuous : hypotheses_can_be_met.
Proof.
  intros w f start ok. set (always := fun _ _ : nat => true).
  set (e := scheduled (fun places r => f (snapshot_in_order places r)) always always start).
  destruct (some_k_is_enough e ok) as (corner & k & ?). exists e, corner, k.
  split; [reflexivity|]. split; [|split; [now apply (scheduled_is_fair _ _ _ _ 0)|assumption]].
  apply scheduled_is_legal; [reflexivity|]. intros t r _. eexists.
  split; [apply in_order_is_a_snapshot|now left].
Qed.
