//! The HARQ-MAP message.
