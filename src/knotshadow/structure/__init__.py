"""Faces, slots, prime factors, families, tangles and canonical forms of shadows."""
