//! The textbook examples, against snapshots. `SNAPSHOTS=overwrite cargo test` renews them.

use snapbox::Data;

use crate::support::{TEXTBOOK, dfamin, fixture, root};

#[test]
fn both_views_match_their_snapshots() {
    for name in TEXTBOOK {
        for view in ["merged", "groups"] {
            let snapshot = Data::read_from(&root().join("fixtures/snapshots").join(view).join(name), None).raw();
            snapbox::assert_data_eq!(dfamin(&[&fixture(name), "--view", view]).exits(0).out, snapshot);
        }
    }
}

#[test]
fn the_explanation_matches_its_snapshot() {
    let snapshot = Data::read_from(&root().join("fixtures/snapshots/explained.md"), None).raw();
    snapbox::assert_data_eq!(dfamin(&["explain", &fixture("ends-in-011.mmd")]).exits(0).out, snapshot);
}

#[test]
fn the_report_counts_what_happened() {
    dfamin(&[&fixture("ends-in-11.mmd")]).says("7 states → 3 (4 merged, 0 unreachable, no dead state needed)");
    dfamin(&[&fixture("number.dot")]).says("7 states → 6 (2 merged, 0 unreachable, dead state added)");
    dfamin(&[&fixture("exactly-one-1.dot"), "--dead", "drop"])
        .says("6 states → 2 (3 merged, 0 unreachable, dead state dropped)");
}
