use std::task::{Context, Poll, Waker};
use std::{fs, hint::black_box, io, path::Path, pin::pin};

// ANCHOR: load
pub async fn load(path: impl AsRef<Path>) -> io::Result<Vec<(String, String)>> {
    async fn inner(path: &Path) -> io::Result<Vec<(String, String)>> {
        let mut settings = Vec::new();
        for line in read(path).await?.lines() {
            if let Some((key, value)) = line.split_once('=') {
                settings.push((key.trim().to_lowercase(), value.trim().to_owned()));
            }
        }
        Ok(settings)
    }
    inner(path.as_ref()).await
}
// ANCHOR_END: load

pub async fn load_unsplit(path: impl AsRef<Path>) -> io::Result<Vec<(String, String)>> {
    let mut settings = Vec::new();
    for line in read(path.as_ref()).await?.lines() {
        if let Some((key, value)) = line.split_once('=') {
            settings.push((key.trim().to_lowercase(), value.trim().to_owned()));
        }
    }
    Ok(settings)
}

/// Stands for a runtime's file reader, which may not be ready at once.
async fn read(path: &Path) -> io::Result<String> {
    std::future::poll_fn(|_| black_box(Poll::Ready(()))).await;
    fs::read_to_string(path)
}

fn finish<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => unreachable!("`read` is always ready"),
    }
}

pub fn exercise(names: &crate::Names<'_>) -> io::Result<()> {
    finish(async {
        assert_eq!(load(names.text).await?, load_unsplit(names.text).await?);
        assert_eq!(load(names.path).await?, load_unsplit(names.path).await?);
        assert_eq!(load(&names.string).await?, load_unsplit(&names.string).await?);
        assert_eq!(load(&names.owned).await?, load_unsplit(&names.owned).await?);
        Ok(())
    })
}
