//! The mode of each connection.

use wimax_mimo_ie::map::{Connections, Rcid};
use wimax_mimo_ie::{Flags, Matrix, MimoIe, Problem};

fn change(mt: u8) -> MimoIe {
    MimoIe::change_mode(Matrix::C, mt).build().unwrap()
}

fn kept_mt<const N: usize>(
    connections: &mut Connections<N>,
    rcid: Option<Rcid>,
) -> Result<u8, Problem> {
    let keep = MimoIe::keep_mode(Flags::default()).build().unwrap();
    connections.resolve(rcid, &keep).map(|resolved| resolved.mt().get())
}

#[test]
fn each_connection_has_its_own_mode() {
    let mut connections = Connections::<4>::default();
    let rcids = [Rcid::Rcid11(1), Rcid::Rcid11(2), Rcid::Prefixed(1), Rcid::Rcid3(1)];
    for (mt, rcid) in (1..).zip(rcids) {
        connections.resolve(Some(rcid), &change(mt)).unwrap();
    }
    assert_eq!(rcids.map(|rcid| kept_mt(&mut connections, Some(rcid))), [1, 2, 3, 4].map(Ok));
    assert_eq!(connections.mode(rcids[2]), change(3).mode().change());
    assert_eq!(connections.mode(Rcid::Rcid11(3)), None);
}

#[test]
fn without_an_rcid_nothing_is_remembered() {
    let mut connections = Connections::<4>::new();
    assert_eq!(connections.resolve(None, &change(2)).unwrap().spatial_rate(), 2);
    assert_eq!(kept_mt(&mut connections, None), Err(Problem::NoPreviousMode));
}

#[test]
fn a_full_table_forgets_the_connection_that_was_quiet_longest() {
    let mut connections = Connections::<3>::new();
    let rcid = |number| Some(Rcid::Normal(number));
    for number in [1, 2, 3, 3, 2, 1, 4] {
        connections.resolve(rcid(number), &change(number as u8)).unwrap();
    }
    let kept = [3, 1, 2, 4].map(|number| kept_mt(&mut connections, rcid(number)));
    assert_eq!(kept, [Err(Problem::NoPreviousMode), Ok(1), Ok(2), Ok(4)]);
}
