/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The dissector: from the octets of one packet to its tree, fields, findings and facts. It links without the other
 * layers. */
#ifndef OSPFEXT_DISSECT_DISSECT_H
#define OSPFEXT_DISSECT_DISSECT_H

void dissect_register(void);
/* Takes IP protocol 89 over from the built-in dissector. */
void dissect_handoff(void);

#endif
