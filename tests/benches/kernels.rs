//! The search's inner loops.

use std::hint::black_box;

use criterion::Criterion;
use twufp::internals::search::kernels;

const SLOTS: usize = 256;

fn measure(criterion: &mut Criterion) {
    // Every tenth slot blocks, so a scan for twelve free ones reads them all.
    let mut slots: Vec<i32> = (0..SLOTS + 2 * kernels::BLOCK).map(|slot| if slot % 10 == 0 { 3 } else { 40 }).collect();
    criterion.bench_function("scan", |bencher| {
        bencher.iter(|| kernels::scan_forwards(black_box(&slots), kernels::BLOCK, SLOTS, black_box(12), black_box(20)));
    });
    criterion.bench_function("add and take back", |bencher| {
        bencher.iter(|| [5, -5].map(|change| kernels::add(black_box(&mut slots), SLOTS, change)));
    });

    let sums: Vec<f64> = (0..SLOTS + 12).map(|slot| (slot as f64).sqrt()).collect();
    criterion.bench_function("cheapest start", |bencher| {
        bencher.iter(|| kernels::least_difference(black_box(&sums[..SLOTS]), black_box(&sums[12..])));
    });

    let (before, mut after) = (sums[..SLOTS].iter().map(|&sum| sum as f32).collect::<Vec<_>>(), vec![0.0; SLOTS]);
    criterion.bench_function("knapsack row", |bencher| {
        bencher.iter(|| kernels::float_knapsack_row(black_box(&before), &before, black_box(&mut after), 12, 1.5));
    });
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    measure(&mut criterion);
    criterion.final_summary();
}
