"""Lemma B.2: the cost of going for broke on the geometric grid."""
