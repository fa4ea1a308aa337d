"""The engines that hand the encoding to a SAT or MaxSAT solver."""
