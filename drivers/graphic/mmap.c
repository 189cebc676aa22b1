// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mappings of a framebuffer. The fbdev core tracks the writes to them. Its page fault handler
 * gives SIGBUS beyond smem_len, which depends on the mode, but a mapping must survive a change
 * of mode. So that one operation is replaced.
 */
#include <linux/mm.h>
#include <linux/vmalloc.h>

#include "fbdev-internal.h"

/* The same for every framebuffer, but not exported. */
static const struct vm_operations_struct *core_ops;

static vm_fault_t stlcd_fb_fault(struct vm_fault *vmf)
{
	const struct fb_info *info = vmf->vma->vm_file->private_data;
	const struct stlcd_fb *fb = info->par;

	if (vmf->pgoff >= fb->memory_size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;

	vmf->page = vmalloc_to_page(fb->gfx->panel.memory + (vmf->pgoff << PAGE_SHIFT));
	get_page(vmf->page);
	stlcd_fb_set_page_mapping(vmf);
	return 0;
}

static vm_fault_t stlcd_fb_page_mkwrite(struct vm_fault *vmf)
{
	return core_ops->page_mkwrite(vmf);
}

/* Newer kernels count the mappings. */
static void stlcd_fb_vm_open(struct vm_area_struct *vma)
{
	if (core_ops->open)
		core_ops->open(vma);
}

static void stlcd_fb_vm_close(struct vm_area_struct *vma)
{
	if (core_ops->close)
		core_ops->close(vma);
}

static const struct vm_operations_struct stlcd_fb_vm_ops = {
	.open = stlcd_fb_vm_open,
	.close = stlcd_fb_vm_close,
	.fault = stlcd_fb_fault,
	.page_mkwrite = stlcd_fb_page_mkwrite,
};

int stlcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	int ret = fb_deferred_io_mmap(info, vma);

	if (ret)
		return ret;

	core_ops = vma->vm_ops;
	vma->vm_ops = &stlcd_fb_vm_ops;
	return 0;
}

/*
 * At the last close, Linux 6.12 clears page->mapping only for the pages that were written, and
 * later reports the others as corrupt when they are freed.
 */
void stlcd_fb_clear_page_mappings(struct stlcd_fb *fb)
{
	size_t offset;

	for (offset = 0; offset < fb->memory_size; offset += PAGE_SIZE)
		vmalloc_to_page(fb->gfx->panel.memory + offset)->mapping = NULL;
}
