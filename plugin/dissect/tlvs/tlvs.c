/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlvs/tlvs.h"

#include "dissect/tlvs/common.h"
#include "dissect/tlvs/families.h"
#include "dissect/tlvs/options.h"
#include "dissect/tlvs/prefix.h"
#include "dissect/tlvs/topology.h"

void tlvs_register(void)
{
    common_register();
    options_register();
    prefix_register();
    topology_register();

    autoconfiguration_register();
    bier_register();
    dynamic_flooding_register();
    rfc8362_register();
    flex_algo_register();
    grace_register();
    link_attributes_register();
    link_properties_register();
    lls_register();
    rfc7684_register();
    pce_register();
    prefix_attributes_register();
    router_info_register();
    sr_mpls_register();
    srv6_register();
    te_register();
    tunnel_register();
}
