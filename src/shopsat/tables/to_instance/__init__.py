"""From a reading to the instance."""
