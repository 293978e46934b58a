"""A book through its revisions: record, differences, sign-offs, issues and provenance."""
