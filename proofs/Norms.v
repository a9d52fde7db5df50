(* The three norms have what the proofs need. *)
Require Export Geometry.

Definition chord_1 r y := r - Rabs y.
Definition chord_2 r y := sqrt (Rmax 0 (r * r - y * y)).
Definition chord_inf (r y : R) := r.

Lemma norm_1_is_norm : is_norm norm_1 chord_1.
Proof. unfold norm_1, chord_1. split; intros; piecewise. Qed.

Lemma norm_inf_is_norm : is_norm norm_inf chord_inf.
Proof. unfold norm_inf, chord_inf. split; intros; piecewise. Qed.

Lemma norm_inf_within x y r : norm_inf x y <= r <-> Rabs x <= r /\ Rabs y <= r.
Proof. unfold norm_inf. piecewise. Qed.

Lemma norm_2_squared x y : 0 <= norm_2 x y /\ norm_2 x y * norm_2 x y = x * x + y * y.
Proof. split; [apply sqrt_pos|apply sqrt_sqrt; nra]. Qed.

Lemma norm_2_within x y r : 0 <= r -> (norm_2 x y <= r <-> x * x + y * y <= r * r).
Proof. destruct (norm_2_squared x y) as [? <-]. split; intros; nra. Qed.

Lemma abs_squared x : 0 <= Rabs x /\ Rabs x * Rabs x = x * x.
Proof. destruct (abs_cases x) as [[? ->]|[? ->]]; lra. Qed.

Lemma norm_2_is_norm : is_norm norm_2 chord_2.
Proof.
  split.
  - intros x y x' y' ?%Rsqr_le_abs_1 ?%Rsqr_le_abs_1. apply sqrt_le_1_alt. unfold Rsqr in *. lra.
  - intros x y x' y'. pose proof (sqrt_cauchy x y x' y' : _ <= norm_2 x y * norm_2 x' y').
    destruct (norm_2_squared x y), (norm_2_squared x' y'). apply norm_2_within; lra.
  - intros. unfold norm_2. f_equal. lra.
  - intros x. destruct (norm_2_squared x 0), (abs_squared x). apply Rsqr_inj; unfold Rsqr; lra.
  - intros r x y ?. destruct (abs_squared x) as [? x_squared], (abs_squared y).
    assert (room : 0 <= r * r - y * y) by nra. unfold chord_2.
    rewrite Rmax_right, norm_2_within, <- x_squared by lra.
    pose proof (sqrt_pos (r * r - y * y)). pose proof (sqrt_sqrt _ room). split; intros; nra.
Qed.
