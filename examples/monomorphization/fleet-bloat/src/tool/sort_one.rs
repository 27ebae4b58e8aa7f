use std::cmp::Ordering;

use fleet_bloat::Service;

#[inline(never)]
// ANCHOR: sort
pub fn sort(services: &mut [Service], column: &str) {
    let compare: fn(&Service, &Service) -> Ordering = match column {
        "replicas" => |a, b| a.replicas.cmp(&b.replicas),
        "cpu" => |a, b| a.limits.millicores.cmp(&b.limits.millicores),
        "memory" => |a, b| a.limits.megabytes.cmp(&b.limits.megabytes),
        _ => |a, b| a.name.cmp(&b.name),
    };
    services.sort_by(compare);
}
// ANCHOR_END: sort
