# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs FRR and BIRD in network namespaces and records their OSPF traffic and databases."""
