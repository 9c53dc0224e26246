/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Verifies a packet with the user's keys, and shows the result. It keeps no state. */
#ifndef OSPFEXT_DISSECT_AUTH_VERIFICATION_H
#define OSPFEXT_DISSECT_AUTH_VERIFICATION_H

#include "dissect/auth/authentication.h"
#include "dissect/base/element.h"

void verification_register(void);
/* `tree` is where the status goes; NULL for the analysis tree. The result is also entered in `authentication`. */
void verification_show(element_t *root, proto_tree *tree, authentication_t *authentication, bool is_excerpt);

#endif
