"""The clauses of each rule. cpp/formulation/rules has a file of the same name for each."""
