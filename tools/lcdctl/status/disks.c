// SPDX-License-Identifier: GPL-2.0-only
/* How full the local disks are. A file system keeps those counts in memory, so no disk wakes. */
#include <mntent.h>
#include <sys/statvfs.h>

#include "status/readings.h"

#define MAX_MOUNTS	256

struct mount {
	struct disk disk;
	bool is_remote;
};

static bool is_inside(const char *path, const char *folder)
{
	const char *rest = after(path, folder);

	return rest && (!*rest || *rest == '/');
}

/* Any of these may wait for ever for a server. "fuseblk" is a disk, and is not among them. */
static bool is_remote(const struct mntent *entry)
{
	const char *source = entry->mnt_fsname;

	return strstr(source, ":/") || after(source, "//") || after(source, "/dev/nbd") ||
	       after(source, "/dev/rbd") || !strcmp(entry->mnt_type, "fuse") ||
	       after(entry->mnt_type, "fuse.");
}

/* Images and discs are always full, and nobody keeps files in the boot partition. */
static bool is_disk(const struct mntent *entry)
{
	return (after(entry->mnt_fsname, "/dev/") || !strcmp(entry->mnt_type, "zfs")) &&
	       !is_one_of(entry->mnt_type, "squashfs", "erofs", "iso9660", "udf") &&
	       !is_inside(entry->mnt_dir, "/boot");
}

static int list_mounts(struct mount mounts[MAX_MOUNTS])
{
	FILE *table = setmntent("/proc/mounts", "re");
	const struct mntent *entry;
	int count = 0;

	if (!table)
		return 0;
	while (count < MAX_MOUNTS && (entry = getmntent(table)))
		if (is_remote(entry) || is_disk(entry))
			mounts[count++] = (struct mount){
				.disk.source = format("%s", entry->mnt_fsname),
				.disk.mount_point = format("%s", entry->mnt_dir),
				.is_remote = is_remote(entry),
			};
	endmntent(table);
	return count;
}

/* A disk that is mounted twice shows once, under its shortest path. */
static bool is_shown(const struct mount *mounts, int count, const struct mount *mount)
{
	const char *path = mount->disk.mount_point;

	for (const struct mount *other = mounts; other < mounts + count; other++) {
		int longer = strlen(path) - strlen(other->disk.mount_point);

		/* Even looking up a path that leads through a dead mount would block. */
		if (other->is_remote && is_inside(path, other->disk.mount_point))
			return false;
		if (!strcmp(other->disk.source, mount->disk.source) &&
		    (longer > 0 || (!longer && other < mount)))
			return false;
	}
	return true;
}

static int by_mount_point(const void *a, const void *b)
{
	return strverscmp(((const struct disk *)a)->mount_point,
			  ((const struct disk *)b)->mount_point);
}

void read_disks(void (*add)(const struct disk *disk, int count, void *data), void *data)
{
	struct mount mounts[MAX_MOUNTS];
	struct disk disks[MAX_MOUNTS];
	int mounted = list_mounts(mounts), count = 0, i;
	struct statvfs fs;

	for (i = 0; i < mounted; i++) {
		if (!is_shown(mounts, mounted, &mounts[i]) ||
		    statvfs(mounts[i].disk.mount_point, &fs) || !fs.f_blocks)
			continue;
		disks[count] = mounts[i].disk;
		disks[count].used_bytes = (fs.f_blocks - fs.f_bfree) * fs.f_frsize;
		disks[count++].free_bytes = fs.f_bavail * fs.f_frsize;
	}

	qsort(disks, count, sizeof(*disks), by_mount_point);
	for (i = 0; i < count; i++)
		add(&disks[i], count, data);
	for (i = 0; i < mounted; i++) {
		free(mounts[i].disk.source);
		free(mounts[i].disk.mount_point);
	}
}
