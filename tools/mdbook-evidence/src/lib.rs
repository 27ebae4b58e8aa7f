//! The book's preprocessor. It reads recorded evidence and never compiles an example.

mod admonish;
mod card;
mod chapter;
mod chart;
mod code;
mod html;
mod items;
mod outline;
mod records;
mod scaffolding;
mod search;
mod source;
mod timing;

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use mdbook_preprocessor::book::Book;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};

use outline::Outline;
use records::Records;

pub struct Evidence;

impl Preprocessor for Evidence {
    fn name(&self) -> &'static str {
        "evidence"
    }

    fn run(&self, context: &PreprocessorContext, mut book: Book) -> Result<Book> {
        let records = Records::open(&context.root)?;
        let outline = Outline::read(&context.root, &book)?;
        let (mut rendered, mut problems) = (Vec::new(), Vec::new());
        for entry in &outline.entries {
            match chapter::render(entry, &outline, &records) {
                Ok(chapter) => rendered.push((entry, chapter)),
                Err(found) => problems.extend(found.iter().map(ToString::to_string)),
            }
        }
        if !problems.is_empty() {
            bail!("{}", problems.join("\n"));
        }

        let index =
            search::index(rendered.iter().map(|(entry, chapter)| (*entry, &*chapter.prose)));
        let mut contents = HashMap::new();
        for (entry, chapter) in &rendered {
            let markdown =
                admonish::render(&chapter.markdown).with_context(|| entry.page.path.clone())?;
            let markdown = markdown.replace(search::PLACEHOLDER, &index);
            contents
                .insert(&entry.source, format!("{markdown}\n\n{}\n", outline.navigation(entry)));
        }
        book.for_each_chapter_mut(|chapter| {
            if let Some(content) =
                chapter.source_path.as_ref().and_then(|path| contents.remove(path))
            {
                chapter.content = content;
            }
        });
        Ok(book)
    }
}
