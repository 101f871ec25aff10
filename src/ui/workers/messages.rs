//! Jobs and their outputs as bytes. A request is a place in `handlers`, and then the job.

use crate::study::{
    Analysis, Drawing, Job,
    calibrate::Survey,
    ensemble::{Batch, Ensemble},
    explore::Points,
    fit::{Comparison, Opening, Task},
    lessons::Wording,
    live::Tick,
    solve::Solve,
};
use std::any::TypeId;

const SAME_MODULE: &str = "both ends of a message are the same module";

/// Runs one type of job, from bytes to bytes.
struct Handler {
    job_type: TypeId,
    run: fn(&[u8]) -> Vec<u8>,
}

fn handler<J: Job>() -> Handler {
    let run = |bytes: &[u8]| {
        let job: J = postcard::from_bytes(bytes).expect(SAME_MODULE);
        postcard::to_allocvec(&job.run()).expect(SAME_MODULE)
    };
    Handler { job_type: TypeId::of::<J>(), run }
}

/// Every job that can be sent.
fn handlers() -> Vec<Handler> {
    vec![
        handler::<Analysis>(),
        handler::<Option<Analysis>>(),
        handler::<Vec<Analysis>>(),
        handler::<Drawing>(),
        handler::<Vec<Drawing>>(),
        handler::<Tick>(),
        handler::<Option<Ensemble>>(),
        handler::<Batch>(),
        handler::<Points>(),
        handler::<Option<Solve>>(),
        handler::<Wording>(),
        handler::<Opening>(),
        handler::<Option<Comparison>>(),
        handler::<Vec<Comparison>>(),
        handler::<Task>(),
        handler::<Option<Survey>>(),
    ]
}

pub fn request<J: Job>(job: &J) -> Vec<u8> {
    let place = handlers().iter().position(|handler| handler.job_type == TypeId::of::<J>());
    let mut request = vec![place.expect("every job is listed") as u8];
    request.extend(postcard::to_allocvec(job).expect(SAME_MODULE));
    request
}

pub fn reply(request: &[u8]) -> Vec<u8> {
    let (&place, job) = request.split_first().expect(SAME_MODULE);
    let run = handlers()[usize::from(place)].run;
    run(job)
}

pub fn output<J: Job>(reply: &[u8]) -> J::Output {
    postcard::from_bytes(reply).expect(SAME_MODULE)
}
