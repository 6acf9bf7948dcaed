"""Why clauses must go, in terms that a person can follow. Nothing here decides an answer."""
