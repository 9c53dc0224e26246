/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The values of all TLVs. */
#ifndef OSPFEXT_DISSECT_TLVS_TLVS_H
#define OSPFEXT_DISSECT_TLVS_TLVS_H

/* Registers every family of TLVs, and the layouts that they share with the legacy LSAs. */
void tlvs_register(void);

#endif
