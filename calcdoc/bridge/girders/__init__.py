"""A girder's shape and its steel."""
