pub fn remember(history: &mut Vec<u32>, value: u32) {
    history.push(value);
}

pub async fn remember_later(history: &mut Vec<u32>, value: u32) {
    history.push(value);
}

pub fn rememberer(value: u32) -> impl Fn(&mut Vec<u32>) {
    move |history| history.push(value)
}
