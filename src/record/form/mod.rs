//! The JSON forms, whose keys are a contract with users' scripts. `dump --all` and `pack` share
//! one, so they cannot drift apart.

mod from_ie;
mod ie;
mod message;
mod record;
mod time;
mod to_bytes;
mod to_ie;
mod values;

use serde::{Serialize, Serializer};

pub use self::ie::IeForm;
pub use self::message::{IeList, MessageForm, StateForm};
use self::record::RecordForm;
pub use self::time::TimeKeys;
pub use self::to_bytes::{Refusal, write};
use super::{IeRecord, MessageRecord, MimoRecord, Record};

/// Each type is printed as a form of itself, or of what a method makes of it. The keys listed are
/// always there, although the form could leave them out.
macro_rules! json_from_form {
    ($($record:ty $([$view:ident])? as $form:ident named $name:literal with $keys:expr;)*) => {$(
        impl Serialize for $record {
            fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
                $form::from(&(*self)$(.$view())?).serialize(output)
            }
        }

        #[cfg(feature = "schema")]
        impl schemars::JsonSchema for $record {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                $name.into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                let (mut schema, keys): (_, &[&str]) = ($form::json_schema(generator), &$keys);
                if let Some(serde_json::Value::Array(required)) = schema.get_mut("required") {
                    required.extend(keys.iter().map(|&key| key.into()));
                }
                schema
            }
        }
    )*};
}

json_from_form! {
    MessageRecord as MessageForm named "MessageRecord" with [];
    IeRecord as IeForm named "IeRecord" with [];
    Record as RecordForm named "Record" with ["bit_offset"];
    MimoRecord<'_> [to_record] as RecordForm named "MimoRecord"
        with ["frame", "time", "bit_offset", "allocation"];
}
