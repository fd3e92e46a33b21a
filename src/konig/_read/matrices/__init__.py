"""The formats that can hold only a matrix."""
