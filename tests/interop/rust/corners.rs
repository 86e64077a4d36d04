//! The corners of the generated client that the tour leaves out.

use openapi::apis::configuration::Configuration;
use openapi::apis::{operations_api, pipelines_api, service_api, video_api};
use openapi::models::*;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let api = &Configuration { base_path: std::env::args().nth(1).unwrap(), ..Default::default() };
    assert_eq!(service_api::get_system(api).await?.backends, [Backend::Cpu]);
    assert_eq!(operations_api::list_operations(api).await?.items[0].name, "convert");

    let flip = PipelineStep::Flip(FlipStep::new("camera".into(), "out".into(), FlipMode::Horiz).into());
    let count = PipelineStep::Histogram(HistogramStep::new("out".into(), "counts".into()).into());
    assert_eq!(serde_json::to_string(&flip)?.matches("\"op\"").count(), 1);
    let stored =
        pipelines_api::put_pipeline(api, "global", "p", StoredPipelineRequest::new(vec![flip.clone()])).await?;
    assert_eq!(stored.steps, std::slice::from_ref(&flip));

    std::fs::write("picture.pgm", "P5 3 1 255 abc")?;
    let file = || "picture.pgm".into();
    #[rustfmt::skip]
    let answer = pipelines_api::run_stored_pipeline(
        api, "global", "p", None, None, None, None, None, None, None, None, None, None, Some(file()),
    ).await?;
    assert_eq!(answer.text().await?, "cba");
    std::fs::write("picture.pgm", "abcdef")?;
    let fed =
        video_api::send_image_frames(api, "global", "camera", file(), None, None, None, None, None, None, None).await?;
    assert_eq!(fed.frames, 2);

    let result = operations_api::run_pipeline(api, "global", PipelineRequest::new(vec![flip, count])).await?;
    let [ObjectInfo::Image(image), ObjectInfo::Array(array)] = &result.outputs[..] else { panic!("{result:?}") };
    assert_eq!((image.width, array.size), (3, 256));
    Ok(())
}
