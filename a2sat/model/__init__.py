"""Immutable values. Everything else imports these, and they import nothing else of ours."""
