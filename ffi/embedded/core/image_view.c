/* A view is a rectangle of its parent. It stores no address, so it follows when the parent is moved or rebound. */
#include "backend.h"
#include "context.h"
#include "image.h"

/* Whether an edge at `position` parts no chroma cell. The parent's own far edge parts none. */
static bool on_grid(int32_t position, int32_t limit, int cell) {
    return position % cell == 0 || position == limit;
}

static VPIStatus check_rect(const emb_image *parent, const VPIRectangleI *rect) {
    EMB_NOT_NULL(rect);
    int32_t width = parent->rect.width, height = parent->rect.height;
    if (rect->x < 0 || rect->y < 0 || rect->width <= 0 || rect->height <= 0 || rect->width > width - rect->x ||
        rect->height > height - rect->y) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A view of %dx%d at %d,%d does not lie inside its %dx%d parent",
                        rect->width, rect->height, rect->x, rect->y, width, height);
    }
    emb_cell cell = emb_format_cell(parent->format);
    for (int i = 0; i < EMB_MAX_PLANES; i++) {
        int bits = vpiImageFormatGetPlaneBitsPerPixel(parent->format, i);
        if (bits > 0 && bits < 8) cell.width *= 8 / bits;
    }
    if (rect->x % cell.width || !on_grid(rect->x + rect->width, width, cell.width) || rect->y % cell.height ||
        !on_grid(rect->y + rect->height, height, cell.height)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A view of %dx%d at %d,%d is off the %dx%d grid of %s", rect->width,
                        rect->height, rect->x, rect->y, cell.width, cell.height, emb_format_name(parent->format).text);
    }
    return VPI_SUCCESS;
}

static VPIStatus check_parent(const emb_image *parent, const emb_object *context, uint64_t view_flags) {
    if (parent->buffer.object.owner != context) {
        return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "A view and its parent must be in the same context");
    }
    if (!(view_flags & parent->buffer.object.flags & VPI_BACKEND_ALL)) {
        return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "A view must have a backend in common with its parent");
    }
    return emb_buffer_check_parents(&parent->buffer);
}

static void attach(emb_image *view, emb_image *parent, const VPIRectangleI *rect) {
    emb_object_retain(&parent->buffer.object);
    if (view->buffer.parent) emb_object_release(&view->buffer.parent->object);
    view->buffer.parent = &parent->buffer;
    view->rect = *rect;
}

/* Creates a view of an image of the current context, which may itself be a view. Flags that name no backend give it
 * the parent's. */
VPIStatus vpiImageCreateView(VPIImage parent_handle, const VPIRectangleI *rect, uint64_t flags, VPIImage *out) {
    EMB_ENTER();
    EMB_FIND(emb_image, parent, parent_handle);
    EMB_NOT_NULL(out);
    EMB_TRY(check_rect(parent, rect));
    EMB_TRY(emb_resolve_flags(&emb_image_class, parent->buffer.object.flags, &flags));
    emb_context *context;
    EMB_TRY(emb_context_current(&context));
    EMB_TRY(check_parent(parent, &context->object, flags));
    emb_image *view;
    EMB_TRY(emb_image_new(rect->width, rect->height, parent->format, flags, &view));
    attach(view, parent, rect);
    *out = view->buffer.object.handle;
    return VPI_SUCCESS;
}

/* Moves an idle view, with the views below it, to a rectangle of the same size in a parent of the same format. */
VPIStatus vpiImageSetView(VPIImage handle, VPIImage parent_handle, const VPIRectangleI *rect) {
    EMB_ENTER();
    EMB_FIND(emb_image, view, handle);
    EMB_FIND(emb_image, parent, parent_handle);
    if (!view->buffer.parent) return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The image is not a view");
    EMB_TRY(emb_buffer_check_idle(&view->buffer));
    EMB_TRY(check_rect(parent, rect));
    EMB_TRY(check_parent(parent, view->buffer.object.owner, view->buffer.object.flags));
    if (rect->width != view->rect.width || rect->height != view->rect.height || parent->format != view->format) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A view keeps its size and format: %dx%d %s cannot become %dx%d %s",
                        view->rect.width, view->rect.height, emb_format_name(view->format).text, rect->width,
                        rect->height, emb_format_name(parent->format).text);
    }
    for (const emb_buffer *above = &parent->buffer; above; above = above->parent) {
        if (above == &view->buffer) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A view cannot be moved into itself");
    }
    attach(view, parent, rect);
    return VPI_SUCCESS;
}
