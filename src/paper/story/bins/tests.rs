use super::*;

#[test]
fn picking_a_triple_turns_a_bin_of_7_into_one_of_8() {
    let reduction = typed_reduction("2", "1 1 1\n2 2 1\n2 1 2").unwrap();
    let sizes = |bins: &Bins| bins.bins.iter().map(|bin| bin.tasks).collect::<Vec<_>>();
    assert_eq!(sizes(&Bins::new(&reduction, &[]).unwrap()), [7, 7]);
    let bins = Bins::new(&reduction, &[1]).unwrap();
    assert_eq!((sizes(&bins), &bins.matching), (vec![8, 7], &vec![1]));
    assert_eq!(bins.sentence, "One bin holds 8 tasks and 1 bin holds 7, which makes 7 × 2 + 1 = 15.");
    assert_eq!(bins.bins[0].sum, "x2′ + y2′ + z1′ + h2′ = 0");
    assert_eq!(bins.bins[1].sum, "x1′ + y1′ + z2′ + h1′ = 24,389");
    assert_eq!(bins.triples.iter().map(|triple| triple.rivals.len()).collect::<Vec<_>>(), [1, 0, 1]);
}

#[test]
fn at_both_scales_nothing_overlaps_and_only_a_task_that_does_not_fit_sticks_out() {
    for seed in 0..40 {
        let q = 1 + seed % 12;
        let reduction =
            typed_reduction(&q.to_string(), &generated_lines(&q.to_string(), 3, seed as u64).unwrap()).unwrap();
        for (bin, scale) in Bins::new(&reduction, &[0]).unwrap().bins.iter().flat_map(|bin| [(bin, 0), (bin, 1)]) {
            for (index, piece) in bin.pieces.iter().enumerate() {
                let [left, bottom, width, height] = piece.shapes[scale];
                let capacity = if piece.id.ends_with('L') { 4.0 + bin.ledge[scale] } else { 4.0 };
                let sticks_out = bottom + height > capacity + 1e-12;
                assert_eq!(sticks_out, !piece.scheduled && !bin.sum.ends_with("= 0"), "{piece:?}");
                for [x, y, other_width, other_height] in bin.pieces[..index].iter().map(|other| other.shapes[scale]) {
                    let across = (left + width).min(x + other_width) - left.max(x);
                    let up = (bottom + height).min(y + other_height) - bottom.max(y);
                    assert!(across.min(up) < 1e-12, "{bin:?}");
                }
            }
        }
    }
}

#[test]
fn too_much_to_draw_is_refused_by_name() {
    assert!(generated_lines("101", 2, 0).unwrap_err().to_string().contains("number of bins to draw"));
    assert!(generated_lines("100", 11, 0).unwrap_err().to_string().contains("number of triples to list"));
}
