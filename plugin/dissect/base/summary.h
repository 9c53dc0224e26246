/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The summary of an element: the phrases on its line that let the tree be read collapsed. */
#ifndef OSPFEXT_DISSECT_BASE_SUMMARY_H
#define OSPFEXT_DISSECT_BASE_SUMMARY_H

#include "dissect/base/element.h"

static inline bool summary_is_wanted(const element_t *e)
{
    return e->packet->wants_text && !e->packet->cut && !e->stopped && (e->item || e->fact != &e->unrecorded);
}

/* Adds a phrase. The arguments are evaluated only if somebody will read it. */
#define SUMMARY(e, ...) (summary_is_wanted(e) ? summary_add_format((e), __VA_ARGS__) : (void)0)
#define SUMMARY_TEXT(e, text) (summary_is_wanted(e) ? summary_add((e), (text)) : (void)0)
#define DOTTED(e, id) dotted((e)->packet->pool, (id))

void summary_add(element_t *e, const char *phrase);
void summary_add_format(element_t *e, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
