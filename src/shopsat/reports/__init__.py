"""What people read: summaries, progress and tables."""
