/* Feeds a report from the tap, whether it goes to standard output, a window or a file. */
#ifndef OSPFEXT_UI_LISTENER_H
#define OSPFEXT_UI_LISTENER_H

#include "output/formats.h"

typedef struct listener {
    const format_t *format;
    const char *router;
    const char *filter; /* NULL for none */
    void (*draw)(const struct listener *listener);
    void *target; /* for `draw` */
    wmem_allocator_t *pool;
    collection_t collection;
} listener_t;

/* Starts a copy of `wanted`, which lives until listener_stop. On failure, returns NULL and a message for g_free.
 */
listener_t *listener_start(const listener_t *wanted, char **error);
void listener_stop(void *listener);

void listener_write(const listener_t *listener, sink_deliver_t deliver, void *target);

/* Delivers to a FILE of the plugin's own. A failed write shows in ferror(). */
void deliver_to_file(void *file, const char *text, size_t length);

#endif
