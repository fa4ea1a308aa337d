"""What is known about a shop before any search. The algorithms are in cpp/bounds."""
