//! A tour of the API with a generated client. Usage: cargo run [URL]

use openapi::apis::configuration::Configuration;
use openapi::apis::{arrays_api, contexts_api, images_api, locks_api, operations_api, Error};
use openapi::models::*;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let base_path = std::env::args().nth(1).unwrap_or("http://127.0.0.1:8080".into());
    let api = &Configuration { base_path, ..Default::default() };

    // With a time to live, the context goes away even if this program crashes.
    let settings = ContextRequest { ttl_seconds: Some(Some(60.0)), ..Default::default() };
    let context = &contexts_api::create_context(api, Some(settings)).await?.id;

    // A frame travels as raw bytes, which the generated client takes from a file. This one has two bright dots.
    let file = std::env::temp_dir().join(context);
    let mut frame = vec![0u8; 64 * 48];
    (frame[10 * 64 + 20], frame[30 * 64 + 40]) = (255, 255);
    std::fs::write(&file, &frame)?;
    let image = ImageRequest { id: Some("frame".into()), ..ImageRequest::new(64, 48, ImageFormat::U8) };
    images_api::create_image(api, context, image).await?;
    let body = || file.clone();
    images_api::put_image_data(api, context, "frame", body(), None, None, None, None, None, None, None, None, None)
        .await?;
    let download = |lock| {
        images_api::get_image_data(
            api, context, "frame", None, None, None, None, None, None, None, None, None, None, lock, None, None,
        )
    };
    let pixels = download(None).await?.bytes().await?;
    println!("frame: {} bytes, {}", pixels.len(), if pixels == frame { "unchanged" } else { "changed" });

    // A raw keypoint is its C struct: two 32-bit floats.
    std::fs::write(&file, [1.5f32, 2.0, 3.0, 4.25].map(f32::to_le_bytes).concat())?;
    let array = ArrayRequest { id: Some("points".into()), ..ArrayRequest::new(ArrayType::KeypointF32, 100) };
    arrays_api::create_array(api, context, array).await?;
    arrays_api::put_array_data(api, context, "points", body(), None, None, None, None, None, None).await?;
    std::fs::remove_file(file)?;
    print_keypoints(api, context, "points").await?;

    // A write lock lets in only the requests that name it.
    let lock = locks_api::lock_image(api, context, "frame", LockRequest::new(LockMode::Write)).await?.id;
    download(Some(&lock)).await?;
    if let Err(Error::ResponseError(refusal)) = download(None).await {
        let problem: Problem = serde_json::from_str(&refusal.content)?;
        println!("without the lock: {} {} {}", problem.status, problem.code, problem.vpi_status.unwrap_or_default());
    }
    locks_api::unlock_image(api, context, "frame", &lock).await?;

    let request = FastCornersRequest::new("frame".into(), "corners".into());
    let result = operations_api::run_fast_corners(api, context, request).await?;
    println!("found {} corners on the {}", result.output.size, result.backend);
    print_keypoints(api, context, "corners").await?;

    Ok(contexts_api::delete_context(api, context).await?)
}

async fn print_keypoints(api: &Configuration, context: &str, id: &str) -> Result<()> {
    let json = Some(Encoding::Json);
    let answer =
        arrays_api::get_array_data(api, context, id, json, None, None, None, None, None, None, None, None, None)
            .await?;
    let points: Vec<KeypointF32> = answer.json().await?;
    println!("{id}:{}", points.iter().map(|it| format!(" ({}, {})", it.x, it.y)).collect::<String>());
    Ok(())
}
