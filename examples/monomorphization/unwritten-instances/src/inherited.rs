//! Closures that use no type parameter, in places that have one.

// ANCHOR: places
pub trait Tagged {
    fn text(&self) -> String;

    fn tags(&self) -> Vec<String> {
        self.text().split(',').map(|tag| tag.trim().to_lowercase()).collect()
    }

    fn tags_by_helper(&self, prefix: &str) -> Vec<String> {
        self.text().split(',').map(prefixer(prefix)).collect()
    }
}

fn prefixer(prefix: &str) -> impl Fn(&str) -> String + '_ {
    move |tag| format!("{prefix}{}", tag.trim())
}

pub struct Post<T>(pub T, pub String);

impl<T> Post<T> {
    pub fn labels(&self) -> Vec<String> {
        self.1.split(',').map(|tag| tag.trim().to_lowercase()).collect()
    }
}
// ANCHOR_END: places

impl<T> Tagged for Post<T> {
    fn text(&self) -> String {
        self.1.clone()
    }
}
