"""Reads users' tables and pictures, however they were saved."""
