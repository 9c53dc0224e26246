/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Folds the lines of a report for a window, which would break them in mid-column. */
#ifndef OSPFEXT_REPORT_UI_FOLDING_H
#define OSPFEXT_REPORT_UI_FOLDING_H

#include "dissect/base/compat.h"

/* Appends the text, with its lines broken at spaces to `width` characters. The rest of a line goes on under the column
 * in which it began. A word that is wider stays whole. */
void fold_lines(GString *folded, const char *text, size_t width);

#endif
