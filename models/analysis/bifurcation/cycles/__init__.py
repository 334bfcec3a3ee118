"""Families of limit cycles."""
