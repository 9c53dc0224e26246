/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The table of reports, from which the -z options, the menu and its dialogs are made. */
#ifndef OSPFEXT_REPORT_UI_REPORT_TABLE_H
#define OSPFEXT_REPORT_UI_REPORT_TABLE_H

#include "report/writer/formats.h"

enum {
    ARGUMENT_LIMIT = 2,
    FORMAT_LIMIT = 2,
};

typedef struct {
    const char *name;       /* in the usage of a -z option */
    const char *question;   /* in a dialog */
    char *(*suggest)(void); /* gives the default answer, for g_free; may be NULL */
} argument_t;

typedef struct {
    const char *option;
    void (*write)(const report_t *report);
    void (*write_packet)(sink_t *sink, const packet_t *packet); /* in place of `write`, for output that is streamed */
} format_t;

typedef struct {
    const char *title;
    format_t formats[FORMAT_LIMIT]; /* the menu gives the first */
    argument_t arguments[ARGUMENT_LIMIT];
    const char *file_question; /* if set, the menu saves it to a file with this extension, in place of a window */
    const char *file_extension;
    char *(*find_bad_setting)(void); /* gives a reason not to start, for g_free; may be NULL */
    bool is_hidden;                  /* from the menu */
    bool ignores_packets;
} report_row_t;

/* Ends with a row that has no title. */
extern const report_row_t report_table[];

/* A report with the arguments and filter that the user gave. */
typedef struct {
    const report_row_t *row;
    const format_t *format;
    const char *arguments[ARGUMENT_LIMIT];
    const char *filter; /* NULL for none */
} request_t;

#endif
