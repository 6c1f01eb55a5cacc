//! Any typed IEs on one connection: each survives the wire and JSON, and only a Mode Change that
//! resolves is remembered.

use arbitrary::{Result, Unstructured};
use wimax_mimo_ie::{Connection, MimoIe};

use crate::checks;

const IES: usize = 3;

pub fn run(input: &[u8]) {
    check(&mut Unstructured::new(input)).expect("any bytes make an IE");
}

fn check(input: &mut Unstructured<'_>) -> Result<()> {
    let mut connection = Connection::new();
    for _ in 0..IES {
        let (context, offset, fill) = input.arbitrary::<(_, u8, u8)>()?;
        let ie = MimoIe::arbitrary_in(input, context)?;
        checks::round_trips(&ie, context, offset.into(), fill);
        checks::truncations_are_refused(&ie, context, usize::from(offset % 8));
        checks::indicator_is_inferred(&ie.to_bytes(context).unwrap(), context);

        let json = serde_json::to_string(&ie).unwrap();
        assert_eq!(serde_json::from_str::<MimoIe>(&json).unwrap(), ie);

        let earlier = connection.mode();
        let new = connection.resolve(&ie).ok().and(ie.mode().change());
        assert_eq!(connection.mode(), new.or(earlier));
    }
    Ok(())
}
