//! The relationships of an xlsx package, through which its parts are found, whatever they are called.

use super::archive::{Archive, Node};

/// A link from one part to another.
pub struct Relationship {
    pub id: String,
    /// The last word of its type, which the strict and the transitional format share.
    pub kind: String,
    pub part: String,
}

/// The links of a part, or of the package itself if `source` is empty.
pub fn relationships(archive: &mut Archive, source: &str) -> Result<Vec<Relationship>, String> {
    let (folder, name) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
    let (list, mut links) = (format!("{folder}_rels/{name}.rels"), Vec::new());
    if archive.has(&list) {
        archive.walk(&list, &mut |node| {
            if let Node::Open("Relationship", link) = node
                && link.get("TargetMode").as_deref() != Some("External")
            {
                let text = |name| link.get(name).unwrap_or_default();
                let kind = text("Type").rsplit('/').next().unwrap_or_default().into();
                links.push(Relationship { id: text("Id").into(), kind, part: resolved(folder, &text("Target")) });
            }
            Ok(())
        })?;
    }
    Ok(links)
}

/// The part that holds the workbook.
pub fn workbook(archive: &mut Archive) -> Result<Option<String>, String> {
    let named = relationships(archive, "")?.into_iter().filter(|link| link.kind == "officeDocument");
    Ok(named.map(|link| link.part).chain(["xl/workbook.xml".into()]).find(|part| archive.has(part)))
}

/// The part that a target names: from the root if it starts with a slash, otherwise from `folder`.
fn resolved(folder: &str, target: &str) -> String {
    let base = if target.starts_with(['/', '\\']) { "" } else { folder };
    let mut segments = Vec::new();
    for segment in base.split('/').chain(target.split(['/', '\\'])) {
        match segment {
            "" | "." => {}
            ".." => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.join("/")
}
