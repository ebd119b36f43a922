//! A call as a binding makes it.

use tersest_core::call::{Answer, HostString, Job};

const ASKS_ABOUT_COMMENTS: &str = r#"{"files":["0"],"settings":{"format":{},"comments":{"callback":"comments"}}}"#;

fn answer(reply: Option<&'static str>) -> Answer {
    let texts = vec![HostString::Latin1(b"/*a*/f()".to_vec())];
    let mut answer = None;
    Job { request: ASKS_ABOUT_COMMENTS.to_owned(), texts }
        .run(move |_| reply.map(str::to_owned), |given| answer = Some(given));
    answer.expect("each call is answered")
}

#[test]
fn a_callback_decides() {
    assert_eq!(answer(Some("[true]")).output.code.as_deref(), Some("/*a*/f();"));
    assert_eq!(answer(Some("[false]")).output.code.as_deref(), Some("f();"));
}

#[test]
fn a_call_that_is_given_up_ends_in_an_error() {
    assert_eq!(answer(None).error.as_deref(), Some(r#"{"message":"A callback failed"}"#));
}
