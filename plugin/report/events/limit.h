/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How much the two reports of events print. */
#ifndef OSPFEXT_REPORT_EVENTS_LIMIT_H
#define OSPFEXT_REPORT_EVENTS_LIMIT_H

enum {
    /* Of events and of reissued LSAs in JSON, and of entries of each kind in text. */
    EVENT_REPORT_LIMIT = 250000,
};

#endif
