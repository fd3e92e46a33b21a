"""Subclasses of other libraries' classes. Each module imports its library, so is loaded on use."""
