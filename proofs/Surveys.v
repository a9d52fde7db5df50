(* What a fold of minima and maxima yields. It ties a survey to the snapshot that it came from. *)
Require Export Geometry.

Definition is_least (f : point -> R) first snapshot value := value <= first /\
  (forall q, In q snapshot -> value <= f q) /\
    (value = first \/ exists q, In q snapshot /\ value = f q).

(* [lowered] may rely on the value not being above its first. *)
Lemma fold_finds_least steps (member : survey -> R) f :
  (forall seen q, member seen <= member (alone steps) ->
    member (observe steps seen q) = Rmin (member seen) (f q)) ->
  forall snapshot, is_least f (member (alone steps)) snapshot (member (survey_of steps snapshot)).
Proof.
  intros lowered snapshot. unfold survey_of.
  induction snapshot as [|p snapshot (capped & bounded & attained)] using rev_ind.
  { split; [apply Rle_refl|]. split; [intros ? []|now left]. }
  rewrite fold_left_app. cbn [fold_left]. rewrite lowered by assumption. split; [piecewise|]. split.
  - intros q [?%bounded|[->|[]]]%in_app_or; piecewise.
  - apply Rmin_case; [destruct attained as [?|(q & ? & ?)]; [now left|]|]; right;
      eauto using in_or_app, in_eq.
Qed.

Definition tracks_the_box steps :=
  (min_x (alone steps) = 0 /\ max_x (alone steps) = 0 /\ min_y (alone steps) = 0 /\
    max_y (alone steps) = 0) /\
  forall seen q, let next := observe steps seen q in
    min_x next = Rmin (min_x seen) (px q) /\ max_x next = Rmax (max_x seen) (px q) /\
    min_y next = Rmin (min_y seen) (py q) /\ max_y next = Rmax (max_y seen) (py q).

Definition low_of seen := pt (min_x seen) (min_y seen).
Definition high_of seen := pt (max_x seen) (max_y seen).

Definition is_bounding_box low high points := (forall q, In q points -> between low q high) /\
  forall axis, (exists q, In q points /\ along axis low = along axis q) /\
               (exists q, In q points /\ along axis high = along axis q).

Lemma survey_has_the_box steps snapshot : tracks_the_box steps ->
  is_bounding_box (low_of (survey_of steps snapshot)) (high_of (survey_of steps snapshot))
    (origin :: snapshot).
Proof.
  intros [at_first next].
  assert (sides : forall axis,
    is_least (along axis) 0 snapshot (along axis (low_of (survey_of steps snapshot))) /\
    is_least (fun q => - along axis q) 0 snapshot
      (- along axis (high_of (survey_of steps snapshot)))).
  { intros axis. split.
    - replace 0 with (along axis (low_of (alone steps))) by (destruct axis; cbn; lra).
      apply (fold_finds_least steps (fun seen => along axis (low_of seen))). intros seen q _.
      destruct axis; apply next.
    - replace 0 with (- along axis (high_of (alone steps))) by (destruct axis; cbn; lra).
      apply (fold_finds_least steps (fun seen => - along axis (high_of seen))). intros seen q _.
      rewrite <- Ropp_Rmax. f_equal. destruct axis; apply next. }
  split.
  - destruct (sides true) as [(? & left & _) (? & right & _)],
      (sides false) as [(? & bottom & _) (? & top & _)].
    intros q [<-|seen]; [|specialize (left q seen); specialize (right q seen);
      specialize (bottom q seen); specialize (top q seen)];
      coordinates; lra.
  - intros axis. assert (along axis origin = 0) by now destruct axis.
    destruct (sides axis) as [(_ & _ & lowest) (_ & _ & highest)].
    split; [destruct lowest as [?|(q & ? & ?)]|destruct highest as [?|(q & ? & ?)]];
      first [exists q; split; [now right|lra]|exists origin; split; [now left|lra]].
Qed.
