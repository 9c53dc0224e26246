/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The gist of an element: the phrases on its line that let the tree be read collapsed. */
#ifndef OSPFEXT_DISSECT_BASE_SUMMARY_H
#define OSPFEXT_DISSECT_BASE_SUMMARY_H

#include "dissect/base/element.h"

static inline bool gist_is_wanted(const element_t *e)
{
    return e->packet->wants_text && !e->packet->cut && !e->stopped && (e->item || e->fact != &e->unrecorded);
}

/* Adds a phrase. The arguments are evaluated only if somebody will read it. */
#define GIST(e, ...) (gist_is_wanted(e) ? gist_add_format((e), __VA_ARGS__) : (void)0)
#define GIST_TEXT(e, text) (gist_is_wanted(e) ? gist_add((e), (text)) : (void)0)
#define DOTTED(e, id) dotted((e)->packet->pool, (id))

void gist_add(element_t *e, const char *phrase);
void gist_add_format(element_t *e, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
