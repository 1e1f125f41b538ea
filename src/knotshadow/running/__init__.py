"""Threads, workers, progress and checkpoints for long runs."""
