use fleet_bloat::Service;

#[inline(never)]
// ANCHOR: sort
pub fn sort(services: &mut [Service], column: &str) {
    match column {
        "replicas" => services.sort_by_key(|service| service.replicas),
        "cpu" => services.sort_by_key(|service| service.limits.millicores),
        "memory" => services.sort_by_key(|service| service.limits.megabytes),
        _ => services.sort_by(|a, b| a.name.cmp(&b.name)),
    }
}
// ANCHOR_END: sort
