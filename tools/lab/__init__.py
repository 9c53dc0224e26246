"""Runs FRR and BIRD in network namespaces and records their OSPF traffic and databases."""
