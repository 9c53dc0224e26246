/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The families of TLVs. Each has a file that registers its fields and rows, and exports nothing else. */
#ifndef OSPFEXT_DISSECT_TLVS_FAMILIES_H
#define OSPFEXT_DISSECT_TLVS_FAMILIES_H

void autoconfiguration_register(void);
void bier_register(void);
void dynamic_flooding_register(void);
void flex_algo_register(void);
void grace_register(void);
void link_attributes_register(void);
void link_properties_register(void);
void lls_register(void);
void pce_register(void);
void prefix_attributes_register(void);
void rfc7684_register(void);
void rfc8362_register(void);
void router_info_register(void);
void sr_mpls_register(void);
void srv6_register(void);
void te_register(void);
void tunnel_register(void);

#endif
