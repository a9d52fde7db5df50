(* scripts/proof compares what this prints with axioms.txt. *)
Require Import Statement Main.

Definition everything : near_gathering_theorem /\ gathering_theorem /\ one_axis_corollary /\
    doubles_are_safe /\ published_rule_fails /\ hypotheses_can_be_met :=
  conj near_gathering (conj gathering_gathers (conj one_axis_is_enough
    (conj hardened_build_is_safe (conj published_rule_strands nothing_is_vacuous)))).
Print Assumptions everything.
