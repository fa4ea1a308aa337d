"""What a schedule means for a plant: its load, where each job's time goes, and how two plans differ."""
