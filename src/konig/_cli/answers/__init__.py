"""Results in the terms of the user's file. These load Polars, so commands import them late."""
