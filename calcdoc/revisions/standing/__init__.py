"""A project's record, sign-offs, issued revisions and history."""
