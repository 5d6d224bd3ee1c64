//! What the machine offers this process.

use std::{
    fs,
    path::Path,
    sync::{Mutex, OnceLock},
    thread,
    time::{Duration, Instant},
};

pub(super) fn cores() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from))
}

/// Three quarters of the memory available, as of the last few seconds.
pub(crate) fn default_budget() -> u64 {
    static LAST: Mutex<Option<(Instant, u64)>> = Mutex::new(None);
    let mut last = super::lock(&LAST);
    last.take_if(|(at, _)| at.elapsed() > Duration::from_secs(3));
    last.get_or_insert_with(|| (Instant::now(), available_memory() / 4 * 3)).1
}

fn available_memory() -> u64 {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    let read = |path| fs::read_to_string(path).unwrap_or_default();
    let limits = [
        Some(system.available_memory()).filter(|&bytes| bytes > 0),
        cgroup_room(Path::new("/sys/fs/cgroup"), &read("/proc/self/cgroup")),
        address_space_room(&read("/proc/self/limits")),
    ];
    limits.into_iter().flatten().min().unwrap_or(u64::MAX)
}

/// The least room left in this process's control group or any above it, in version 2 or 1.
/// Batch schedulers set their limit on an inner group, where `sysinfo` does not look.
fn cgroup_room(mount: &Path, membership: &str) -> Option<u64> {
    let room_along = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit_file, used_field) = match controllers {
            "" => (mount.to_owned(), "memory.max", "anon "),
            "memory" => (mount.join("memory"), "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        let room_in = |group: &Path| {
            let read = |file| fs::read_to_string(root.join(group).join(file)).unwrap_or_default();
            let limit = number_after(&read(limit_file), "")?;
            Some(limit.saturating_sub(number_after(&read("memory.stat"), used_field).unwrap_or(0)))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room_in).min()
    };
    membership.lines().filter_map(room_along).min()
}

/// Half of `ulimit -v`, which also counts address space that is reserved and never touched.
fn address_space_room(limits: &str) -> Option<u64> {
    number_after(limits, "Max address space").map(|bytes| bytes / 2)
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_enclosing_group_counts() {
        let mount = tempfile::tempdir().unwrap();
        let write = |path: &str, text: &str| {
            let path = mount.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        };
        write("jobs/7/memory.max", "max\n");
        assert_eq!(cgroup_room(mount.path(), "0::/jobs/7\n"), None);
        write("jobs/memory.max", "5000\n");
        write("jobs/memory.stat", "anon 1000\nfile 3000\n");
        assert_eq!(cgroup_room(mount.path(), "0::/jobs/7\n"), Some(4000));
        write("memory/memory.limit_in_bytes", "700\n");
        assert_eq!(cgroup_room(mount.path(), "5:cpu:/\n4:memory:/docker/abc\n"), Some(700));
    }
}
